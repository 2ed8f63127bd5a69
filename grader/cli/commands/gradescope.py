"""`optigrade gradescope`: the autograder zip."""

import zipfile
from pathlib import Path

import click

from grader.errors import InputError
from grader.labs.loading import load_assignment
from grader.model.text import LANGUAGES, Language

_VISIBILITIES = ("after_published", "after_due_date", "hidden", "visible")


@click.command(name="gradescope")
@click.argument("assignment")
@click.option("--out", required=True, metavar="ZIP", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--lang", "language", type=click.Choice(LANGUAGES), default="fr", show_default=True)
@click.option(
    "--hidden",
    type=click.Choice(_VISIBILITIES),
    default=_VISIBILITIES[0],
    show_default=True,
    help="When students see the hidden checks.",
)
@click.option(
    "--timeout",
    type=click.IntRange(1, 2400),
    default=540,
    show_default=True,
    metavar="SECONDS",
    help="Keep it under the time limit set on Gradescope.",
)
def command(assignment: str, out: Path, language: Language, hidden: str, timeout: int) -> None:
    """Build a Gradescope autograder. It holds the solution and the course secret."""
    from grader.cohort.secret import load_secret
    from grader.judging.checkbook import open_checkbook
    from grader.tools.kit.gradescope import SETTINGS_FORMAT, Settings, autograder_zip
    from grader.whole_files import write_whole
    from reports.gradescope import render_crash

    loaded = load_assignment(assignment)
    if loaded.varied:
        raise InputError(
            f"{loaded.name} gives each team its own problem, which only `optigrade grade` can mark"
        )
    if out.exists() and not (zipfile.is_zipfile(out) and zipfile.Path(out, "run_autograder").exists()):
        raise InputError(f"{out}: exists and is not an autograder: choose another --out")
    checkbook = open_checkbook(loaded)
    for task_id in checkbook.tasks:  # an author's error shows here, not on the first submission
        checkbook.models.solution(task_id)
        checkbook.models.mistakes(task_id)
    crash = render_crash(language, "Grading was stopped or ran out of time: see the autograder's output.")
    settings = Settings(SETTINGS_FORMAT, language, hidden)
    content = autograder_zip(loaded, load_secret(), settings, crash, timeout)
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        write_whole(out, content, mode=0o600)
    except OSError as error:
        raise InputError(f"{out}: cannot be written ({error.strerror})") from None
    points = sum(task.points for task in loaded.manifest.automatic.values() if not task.bonus)
    click.echo(f"Made {out}. It holds the solution and the course secret: give it to Gradescope only.")
    click.echo(f"There, set the autograder's points to {points:g}.")
    if bonus := sum(task.points for task in loaded.manifest.automatic.values() if task.bonus):
        click.echo(f"Bonus tasks are extra credit: a score can reach {points + bonus:g}.")
