"""What the commands that record a decision share: options, the names they take, and their last words."""

import contextlib
import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path

import click

from grader.cli.closing import awaiting_a_decision, section
from grader.cohort import settling
from grader.cohort.decisions.ledger import marker_name
from grader.cohort.graded import GradedClass
from grader.cohort.opening import open_class
from grader.errors import InputError
from grader.frontends.publishing import pages
from grader.labs.files import suggest
from grader.lms.names import key, person_key

PATH = click.Path(readable=False, path_type=Path)  # checked where it is read, for a one-line error
_POINTS = re.compile(r"[-+−]?(\d{1,4}([.,]\d{0,2})?|[.,]\d{1,2})", re.ASCII)

folder_argument = click.argument("folder", metavar="DIR", type=PATH)
by_option = click.option(
    "--by",
    metavar="NAME",
    envvar="OPTIGRADE_MARKER",
    callback=lambda _context, _option, name: marker_name(name),
    help="Who decides; by default OPTIGRADE_MARKER, or your login name.",
)
allow_lower_option = click.option(
    "--allow-lower", is_flag=True, help="Agree to lower marks that were already exported."
)
dry_run_option = click.option(
    "--dry-run", is_flag=True, help="Say whose mark would move, and change nothing."
)


@contextlib.contextmanager
def deciding(folder: Path, dry_run: bool = False) -> Iterator[GradedClass]:
    """Saves what the caller decides, and says whose mark it moves."""
    with open_class(folder, pages(), rehearsal=dry_run) as graded:
        before = _marks(graded)
        yield graded
        graded.save()
        moved = [
            f"{who}: {before[who]:g} → {mark:g}"
            for who, mark in _marks(graded).items()
            if mark != before[who]
        ]
        title = "Marks that would move" if dry_run else "Marks that moved"
        lines = [
            *(section(title, moved, None)[1:] or ["No mark moves."]),
            *awaiting_a_decision(graded.overview()),
        ]
    click.echo("\n".join([*lines, *["", "This was a dry run: nothing was changed."] * dry_run]))


def lower_if_allowed(graded: GradedClass, team: str | None, allowed: bool, by: str) -> None:
    if allowed and team:
        graded.save()
        settling.allow_lower(graded, by, team)


def _marks(graded: GradedClass) -> dict[str, float]:
    return {
        f"{team.team} ({name})" if name else team.team: team.mark_of(name).score
        for team in graded.summaries
        for name in team.members or ("",)
    }


def points_in(text: str) -> float:
    if not _POINTS.fullmatch(text.strip()):
        raise InputError(
            f"`{text}` is not a number of points; write it as 1.5 or 1,5, with two decimals at most"
        )
    return float(text.replace(",", ".").replace("−", "-"))


def typed(text: str) -> str:
    """A terminal may pass bytes that are no text."""
    return text.encode(errors="replace").decode().strip()


def named(kind: str, word: str, known: Collection[str]) -> str:
    """Case, accents and punctuation may be left out, if only one name then fits."""
    fitting = [word] if word in known else [name for name in known if key(name) == key(word)]
    if len(fitting) != 1:
        raise InputError(
            f"unknown {kind} `{word}`: {suggest(word, fitting or list(known)) or 'there is none'}"
        )
    return fitting[0]


def student_named(word: str, names: Mapping[str, str]) -> str:
    """`names` are by student key. That of a namesake ends with `#` and their number."""
    fitting = [
        student for student in names if person_key(word) in (person_key(student), person_key(names[student]))
    ]
    if len(fitting) > 1:
        raise InputError(f"several students are called {word}: write one of {', '.join(fitting)}")
    if not fitting:
        cure = suggest(word, list(names.values())) or "grade with --roster first"
        raise InputError(f"unknown student `{word}`: {cure}")
    return fitting[0]
