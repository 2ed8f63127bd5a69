import math
from pathlib import Path

import click

from grader.cli.deciding import PATH
from grader.cohort.graded import GradedClass
from grader.errors import InputError
from grader.frontends.publishing import finished_class
from grader.lms.exporting import warnings_of
from grader.lms.gradebook import Lab, gradebook, write_gradebook
from grader.model.text import LANGUAGES, Language
from reports.terminal import printable


def _positive(text: str) -> float:
    try:
        number = float(text.removesuffix("%").replace(",", "."))
    except ValueError:
        number = math.nan
    if not 0 < number < 1e6:
        raise click.BadParameter(f"{text!r} is not a positive number")
    return number


@click.command("gradebook")
@click.argument("folders", metavar="DIR...", nargs=-1, required=True, type=PATH)
@click.option("--out", required=True, type=PATH, metavar="FILE", help="A .csv or .xlsx file.")
@click.option(
    "--weight", "weights", type=_positive, multiple=True, metavar="N", help="Once for each DIR, in order."
)
@click.option("--out-of", type=_positive, default="20", metavar="N", help="The scale; by default 20.")
@click.option("--allow-pending", is_flag=True, help="Count marks that are not final, as they stand.")
@click.option("--lang", type=click.Choice(LANGUAGES), help="By default that of the first DIR.")
def command(
    folders: tuple[Path, ...],
    out: Path,
    weights: tuple[float, ...],
    out_of: float,
    allow_pending: bool,
    lang: Language | None,
) -> None:
    """Join several labs into one row a student, with their weighted mean.

    Each DIR is the --out folder of a `grade`. An absence counts as 0, unless `optigrade adjust` excused it.
    """
    if weights and len(weights) != len(folders):
        raise InputError(f"give --weight once for each folder: {len(folders)} times, not {len(weights)}")
    if len({folder.resolve() for folder in folders}) < len(folders):
        raise InputError("a folder is named twice: to count it double, use --weight")
    if out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{out}: name a .csv or .xlsx file")
    labs = []
    for folder, weight in zip(folders, weights or [1.0] * len(folders), strict=True):
        with finished_class(folder) as graded:
            if (
                out.resolve() == graded.folder.grades.resolve()
                or bytes(out.resolve()) == graded.record.roster_path
            ):
                raise InputError(f"{out}: is one of the files of {folder}; choose another --out")
            lang = lang or graded.language
            labs.append(_lab(graded, weight))
    book = gradebook(labs, out_of, lang or "fr", allow_pending)
    write_gradebook(book.rows, out, lang or "fr")
    for warning in warnings_of(book.doubts):
        click.echo(f"warning: {printable(warning)}", err=True)
    click.echo(printable(f"Students: {len(book.rows) - 1}. Written to {out}"))


def _lab(graded: GradedClass, weight: float) -> Lab:
    decided, teams = graded.decided, {team.team: team for team in graded.summaries}
    in_doubt = [team for team in teams if decided.conflicts(team) or decided.stale(team)]
    doubtful = {
        *decided.sent_but_unplaced(),
        *(one for team in in_doubt for one in decided.members(team) or [team]),
    }
    if decided.conflicts(None):
        doubtful = {*decided.students, *teams}
    folder = graded.folder.path.resolve().name
    return Lab(graded.state.assignment, folder, weight, graded.record, teams, decided.excuses(), doubtful)
