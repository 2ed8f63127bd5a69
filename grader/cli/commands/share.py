from pathlib import Path

import click

from grader.cli import deciding
from grader.cohort.attachments import copy_attachments
from grader.cohort.decisions.kinds import Sharing
from grader.cohort.opening import open_class
from grader.errors import InputError
from grader.frontends.publishing import pages
from reports.terminal import printable


@click.command("share")
@deciding.folder_argument
@click.argument("shares", metavar="MARKER[=TASK,...]...", nargs=-1, required=True)
@deciding.by_option
def command(folder: Path, shares: tuple[str, ...], by: str) -> None:
    """Share the marking out among several markers.

    With names alone, the teams are dealt out evenly. With `Alice=figures Bob=analysis`, the tasks are.
    """
    parts = [deciding.typed(share).partition("=") for share in shares]
    markers = {" ".join(name.split()): tasks for name, _, tasks in parts}
    if "" in markers or len(markers) < len(parts) or len(set(map(bool, markers.values()))) > 1:
        raise InputError("name each marker once, and give tasks to all of them or to none")
    with open_class(folder, pages()) as graded:
        decided, names = graded.decided, list(markers)
        given = [
            (deciding.named("task", task, decided.scheme.tasks), name)
            for name, tasks in markers.items()
            for task in filter(None, tasks.split(","))
        ]
        if len(dict(given)) < len(given):
            raise InputError("a task is given twice: give each to one marker")
        teams = [] if given else [decided.identities[team] for team in graded.state.teams]
        dealt = {team: names[rank * len(names) // len(teams)] for rank, team in enumerate(teams)}
        decided.decide(None, Sharing(dealt, dict(given)), by)
        graded.save()
        for team in copy_attachments(graded):
            click.echo(
                printable(f"warning: {team}: its download has moved, so its PDF is not in the folder"),
                err=True,
            )
        for name in names:
            own = [task for task, holder in given if holder == name]
            own += [team for team in graded.state.teams if dealt.get(decided.identities[team]) == name]
            click.echo(printable(f"{name}: {', '.join(own) or 'nothing'}"))
    click.echo(
        "Give each marker a copy of the folder, to open with: optigrade review COPY --by NAME\n"
        "Then bring their marks back with: optigrade merge DIR COPY..."
    )
