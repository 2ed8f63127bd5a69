"""The last words of `grade`: how the class did, who needs attention, and what to open next."""

import os
import shlex
import statistics
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from grader.cohort.run import RunOutcome
from grader.model.overview import Overview, TeamSummary
from grader.sandbox.protocol.protections import warning
from reports.terminal import printable

LINES_A_SECTION = 10
LINE_LENGTH = 220
_DECISIONS = {
    "conflict": "Conflicts: settle them in optigrade review",
    "mark-held": "Not lowered, since they were exported: agree with --allow-lower, or in optigrade review",
}


def closing_summary(outcome: RunOutcome, below: Sequence[str]) -> str:
    overview, folder = outcome.graded.overview(), outcome.graded.folder.path
    stale = [f"{mark.team}: {mark.task}" for mark in overview.stale]
    similar = [f"{pair.left.team} and {pair.right.team}: {pair.similarity:.0%}" for pair in overview.similar]
    lines = [
        *_headline(overview, outcome.ran),
        *section(
            "Not graded, through our fault (grade again to retry)", _with_status(overview, "grader_error")
        ),
        *section("Need your review", _with_status(overview, "needs_review")),
        *section("Marks that moved", _moves(overview)),
        *section("Lowered since the export", outcome.lowered),
        *awaiting_a_decision(overview),
        *section("Marked by hand before the hand-in changed", stale),
        *section("To know", _to_know(overview)),
        *section("Similar hand-ins (no mark depends on this)", similar),
        *section("Below --fail-under", below),
        *_sandbox_warning(outcome.graded.protections()),
        "",
        *_next_steps(overview, folder, has_roster=bool(outcome.graded.record.roster)),
    ]
    return "\n".join(lines)


def rehearsal_summary(outcome: RunOutcome) -> str:
    overview = outcome.graded.overview()
    lines = [
        *_headline(overview, outcome.ran),
        *(section("Marks that would move", _moves(overview), None) or ["", "No mark would move."]),
        *section("Would be lowered since the export", outcome.lowered, None),
        *awaiting_a_decision(overview),
        *section("Would need your review", _with_status(overview, "needs_review"), None),
        *section("Would not be graded, through our fault", _with_status(overview, "grader_error"), None),
        *section("To know", _to_know(overview), None),
    ]
    return "\n".join([*lines, "", "This was a dry run: nothing was changed."])


def awaiting_a_decision(overview: Overview) -> list[str]:
    return [
        line
        for kind, title in _DECISIONS.items()
        for line in section(title, [one.message.en for one in overview.anomalies if one.kind == kind], None)
    ]


def _moves(overview: Overview) -> list[str]:
    return [f"{move.team}: {move.before:g} → {move.after:g}, {move.why.en}" for move in overview.moved]


def _to_know(overview: Overview) -> list[str]:
    """What was remembered is said before the absentees, who may be many."""
    others = (anomaly for anomaly in overview.anomalies if anomaly.kind not in _DECISIONS)
    ranked = sorted(others, key=lambda one: (not one.kind.startswith("remembered"), one.level == "info"))
    return [anomaly.message.en for anomaly in ranked]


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


def section(title: str, items: Sequence[str], most: int | None = LINES_A_SECTION) -> list[str]:
    """With no `most`, nothing is cut short."""
    lines = [printable(" ".join(item.split())) for item in items[:most]]
    if most:
        lines = [f"{line[:LINE_LENGTH]}…" if len(line) > LINE_LENGTH else line for line in lines]
    if len(items) > len(lines):
        lines.append(f"and {len(items) - len(lines)} more in index.html")
    heading = click.style(f"{title} ({len(items)})", bold=True)
    return ["", heading, *(f"  {line}" for line in lines)] if items else []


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
