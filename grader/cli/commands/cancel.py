from pathlib import Path

import click

from grader.cli import deciding
from grader.cohort.decisions.kinds import Cancellation
from grader.cohort.pool import LocalPool, default_jobs
from grader.cohort.rebinding import grade_again
from grader.errors import InputError
from reports.terminal import printable


@click.command("cancel")
@deciding.folder_argument
@click.argument("task")
@click.argument("check")
@click.option("--reason", default="", metavar="TEXT", help="For the students to read.")
@click.option("--undo", is_flag=True, help="Make the check count again.")
@deciding.by_option
@deciding.dry_run_option
def command(folder: Path, task: str, check: str, reason: str, undo: bool, by: str, dry_run: bool) -> None:
    """Cancel one check for the whole class.

    Every team that attempted TASK earns the points of CHECK, whose id is on a team's appeal page.
    Where CHECK kept other checks from being made, the team's code is run again.
    """
    reason = deciding.typed(reason)
    if bool(reason) == undo:
        raise InputError("give either --reason or --undo")
    with deciding.deciding(folder, dry_run) as graded:
        task = deciding.named("task", task, graded.state.scheme.automatic)
        made = (
            one.id for team in graded.summaries for own in team.tasks if own.id == task for one in own.checks
        )
        cancelled = (one.check for one in graded.decided.cancelled if one.task == task)
        check = deciding.named("check", check, dict.fromkeys((*made, *cancelled)))
        graded.decided.decide(None, Cancellation(task, check, reason), by)
        graded.save()
        if behind := graded.teams_behind_on_cancellations():
            try:
                grade_again(graded, behind, LocalPool(min(len(behind), default_jobs())))
            except InputError as error:
                click.echo(printable(f"Not yet graded again: {', '.join(behind)}. {error}"))
