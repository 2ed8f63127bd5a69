"""What `grade` and `demo` share: the progress bar, the run, and the exit code."""

import contextlib
import sys
from collections.abc import Callable, Iterator

import click

from grader.cli.app import OUR_FAULT
from grader.cli.ci_outputs import CiOutputs
from grader.cli.closing import closing_summary, rehearsal_summary
from grader.cohort.graded import GradedClass
from grader.cohort.jobs import Runner
from grader.cohort.run import RunRequest, grade_class
from grader.frontends.publishing import pages

BELOW_THE_BAR = 1


def grade_and_tell(request: RunRequest, runner: Runner, ci: CiOutputs) -> int:
    with contextlib.ExitStack() as stack:
        with _progress_bar() as advance:
            outcome = stack.enter_context(grade_class(request, runner, pages(), advance))
        graded = outcome.graded
        if request.dry_run:
            click.echo(rehearsal_summary(outcome))
            return 0
        below = [summary.team for summary in graded.summaries if ci.fails(summary.score)]
        click.echo(closing_summary(outcome, below))
        ci.write(graded.results, graded.language, lambda: _class_summary(graded))
    if any(summary.status == "grader_error" for summary in graded.summaries):
        return OUR_FAULT
    return BELOW_THE_BAR if below else 0


def _class_summary(graded: GradedClass) -> str:
    from reports.summary import render_class_summary

    return render_class_summary(graded.overview(), graded.language)


@contextlib.contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    if not sys.stderr.isatty():
        yield _log_progress
        return
    from rich import progress
    from rich.console import Console

    columns = progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn()
    with progress.Progress("Grading", *columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, size: bar.update(task, completed=done, total=size)


def _log_progress(done: int, size: int) -> None:
    """In a log, a line for each quarter of the class."""
    if done and done * 4 // size > (done - 1) * 4 // size:
        click.echo(f"Grading {done}/{size}", err=True)
