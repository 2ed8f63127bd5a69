from pathlib import Path

import click

from grader.cli.ci_outputs import CiOutputs
from grader.cli.grading import grade_and_tell
from grader.cohort.pool import LocalPool, default_jobs
from grader.cohort.run import RunRequest
from grader.labs.loading import load_assignment
from grader.model.text import LANGUAGES, Language

ASSIGNMENT = "tp3"


@click.command("demo")
@click.option(
    "--out",
    type=click.Path(readable=False, path_type=Path),
    default="demo-results",
    show_default=True,
    metavar="DIR",
    help="The folder for the results.",
)
@click.option("--lang", type=click.Choice(LANGUAGES), help="Of the reports; by default as last time, or fr.")
def command(out: Path, lang: Language | None) -> int:
    """Grade the bundled sample class, whose teams are fictional."""
    assignment = load_assignment(ASSIGNMENT)
    request = RunRequest(assignment, [assignment.sample_class], out, language=lang)
    return grade_and_tell(request, LocalPool(default_jobs()), CiOutputs())
