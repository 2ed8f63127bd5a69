from pathlib import Path

import click
from msgspec.structs import replace

from grader.cli import deciding
from grader.cohort.decisions.kinds import Mark
from grader.cohort.settling import give_mark
from grader.errors import InputError


@click.command("mark")
@deciding.folder_argument
@click.argument("team")
@click.argument("task")
@click.argument("points")
@click.option("--comment", metavar="TEXT", help="For the team to read; by default the present one stays.")
@deciding.by_option
@deciding.allow_lower_option
@deciding.dry_run_option
def command(
    folder: Path,
    team: str,
    task: str,
    points: str,
    comment: str | None,
    by: str,
    allow_lower: bool,
    dry_run: bool,
) -> None:
    """Set a team's mark for one task.

    DIR is the --out folder of `grade`. POINTS replaces a computed mark or the rubric; `none` withdraws it.
    """
    with deciding.deciding(folder, dry_run) as graded:
        team = deciding.named("team", team, graded.state.teams)
        task = deciding.named("task", task, graded.state.scheme.tasks)
        most = graded.state.scheme.tasks[task].points
        given = None if points.lower() == "none" else deciding.points_in(points)
        if given is not None and not 0 <= given <= most:
            raise InputError(f"{task} is marked from 0 to {most:g}, so it cannot get {points}")
        mark = graded.decided.marks(team).get(task, Mark(task, most))
        if given is not None:
            mark = Mark(task, most, given, mark.comment)
        elif mark.points is not None:
            mark = Mark(task, most)
        if comment is not None:
            mark = replace(mark, comment=deciding.typed(comment))
        give_mark(graded.decided, team, mark, by)
        deciding.lower_if_allowed(graded, team, allow_lower, by)
