"""The last words of `grade`: how the class did, who needs attention, and what to open next."""

import os
import shlex
import statistics
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from grader.cohort.run import Outcome
from grader.model.overview import Overview, TeamSummary
from grader.sandbox.protocol.protections import warning
from reports.terminal import printable

LINES_A_SECTION = 10
LINE_LENGTH = 220


def closing_summary(outcome: Outcome, below: Sequence[str]) -> str:
    overview, folder = outcome.graded.overview(), outcome.graded.folder.path
    anomalies = [each.message.en for each in sorted(overview.anomalies, key=lambda a: a.level == "info")]
    moved = [f"{move.team}: {move.before:g} → {move.after:g}, {move.why.en}" for move in overview.moved]
    stale = [f"{mark.team}: {mark.task}" for mark in overview.stale]
    similar = [f"{pair.left.team} and {pair.right.team}: {pair.similarity:.0%}" for pair in overview.similar]
    lines = [
        *_headline(overview, outcome.ran),
        *_section(
            "Not graded, through our fault (grade again to retry)", _with_status(overview, "grader_error")
        ),
        *_section("Need your review", _with_status(overview, "needs_review")),
        *_section("Marks that moved", moved),
        *_section("Marked by hand before the hand-in changed", stale),
        *_section("To know", anomalies),
        *_section("Similar hand-ins (no mark depends on this)", similar),
        *_section("Below --fail-under", below),
        *_sandbox_warning(outcome.graded.protections()),
        "",
        *_next_steps(overview, folder, has_roster=bool(outcome.graded.record.roster)),
    ]
    return "\n".join(lines)


def _headline(overview: Overview, ran: int) -> Iterator[str]:
    size = len(overview.teams)
    cached = f" ({size - ran} from the cache)" if ran < size else ""
    yield click.style(f"{overview.assignment}: {_teams(size)} graded{cached}.", bold=True)
    if scores := [team.score for team in overview.teams if team.status == "graded"]:
        spread = f"median {statistics.median(scores):.4g}, from {min(scores):g} to {max(scores):g}"
        apart = f" (without {_teams(size - len(scores))} not yet settled)" if len(scores) < size else ""
        yield f"Marks out of {overview.teams[0].max_score:g}: {spread}{apart}."
    if late := [team.lateness for team in overview.teams if team.lateness]:
        yield f"Late: {_teams(len(late))}, {sum(each.penalty > 0 for each in late)} with a penalty."
    if pending := sum(map(_is_pending, overview.teams)):
        yield f"Manual marks are still to be given for {_teams(pending)}."


def _teams(count: int) -> str:
    return f"{count} team" if count == 1 else f"{count} teams"


def _is_pending(team: TeamSummary) -> bool:
    return any(task.outcome == "pending" for task in team.tasks)


def _with_status(overview: Overview, status: str) -> list[str]:
    return [f"{team.team}: {_trouble(team)}" for team in overview.teams if team.status == status]


def _trouble(team: TeamSummary) -> str:
    tasks = [task for task in team.tasks if not task.overridden]
    if broken := [task.id for task in tasks if any(check.outcome == "grader_error" for check in task.checks)]:
        return f"a check of {', '.join(broken)} broke; see staff_note in result.json"
    errors = (notice.message.en for notice in team.notices if notice.level == "error")
    unsettled = [task for task in tasks if task.outcome == "needs_review"]
    reason = next((f": {task.reason.en}" for task in unsettled if task.reason), "")
    return next(errors, ", ".join(task.id for task in unsettled) + reason)


def _section(title: str, items: Sequence[str]) -> Iterator[str]:
    if not items:
        return
    yield ""
    yield click.style(f"{title} ({len(items)})", bold=True)
    for item in items[:LINES_A_SECTION]:
        line = printable(" ".join(item.split()))
        yield f"  {line[:LINE_LENGTH]}…" if len(line) > LINE_LENGTH else f"  {line}"
    if len(items) > LINES_A_SECTION:
        yield f"  and {len(items) - LINES_A_SECTION} more in index.html"


def _sandbox_warning(protections: set[str]) -> Iterator[str]:
    if weakness := warning(protections):
        yield ""
        yield click.style(f"Warning: {weakness}", "yellow")


def _next_steps(overview: Overview, folder: Path, *, has_roster: bool) -> Iterator[str]:
    yield f"Open {printable(str(folder / 'index.html'))}"
    argument = printable(subprocess.list2cmdline([folder]) if os.name == "nt" else shlex.quote(str(folder)))
    if overview.stale or any(_is_pending(team) or team.status == "needs_review" for team in overview.teams):
        yield f"Then mark by hand: optigrade review {argument}"
    exported = [platform for platform in ("moodle", "canvas") if (folder / platform).is_dir()]
    for platform in exported:
        yield f"The last export is not updated by itself: optigrade export {platform} {argument}"
    if has_roster and not exported:
        yield f"When the marks are final: optigrade export moodle|canvas {argument}"
