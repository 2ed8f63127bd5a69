from pathlib import Path

import click

from grader.cli import deciding
from grader.cli.closing import section
from grader.cohort.opening import read_ledger
from grader.frontends.publishing import pages
from reports.terminal import printable

CONFLICTS_LEFT = 1


@click.command("merge")
@deciding.folder_argument
@click.argument("others", metavar="OTHER...", nargs=-1, required=True, type=deciding.PATH)
@deciding.by_option
@deciding.dry_run_option
def command(folder: Path, others: tuple[Path, ...], by: str, dry_run: bool) -> int:
    """Bring in the marks of other copies of DIR.

    OTHER is a copy of the folder, or only its marks.json; it is not changed. The order does not matter.
    Where two markers decided differently, neither decision counts until you choose, and the exit code is 1.
    """
    with deciding.deciding(folder, dry_run) as graded:
        decided = graded.decided
        ledgers = [read_ledger(other, graded, pages()) for other in others]
        with graded.changing_bindings(by):
            counts = [decided.merge(ledger) for ledger in ledgers]
        for other, count in zip(others, counts, strict=True):
            click.echo(printable(f"{other}: {count} new decision{'s' * (count != 1)}"))
        graded.save()
        behind = graded.teams_behind_on_cancellations()
    stale = [f"{mark.team}: {mark.task}" for mark in graded.stale()]
    regrade = sorted({*graded.teams_with_new_bindings(), *behind})
    for line in (
        *section("Marked on another hand-in than yours", stale, None),
        *section("Marked, but not in your class", decided.unclaimed(), None),
        *section("New bindings or cancelled checks: run optigrade grade again", regrade, None),
    ):
        click.echo(line)
    return CONFLICTS_LEFT if decided.all_conflicts() else 0
