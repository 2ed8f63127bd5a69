"""What stands out in a class: who needs attention, how marks spread, and what to teach again."""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from grader.model.overview import Anomaly, CheckSummary, Mistake, Overview, TaskSummary, TeamSummary
from grader.model.plot import Axis, Bars, Plot
from grader.model.text import Text
from reports.safe import clip
from reports.words import Words

MAX_BINS = 20
NEARLY_IDENTICAL = 0.9


class TeamRow(NamedTuple):
    team: TeamSummary
    reasons: list[str]  # why it needs attention, the most pressing first
    mistakes: list[Mistake]


class Tally(NamedTuple):
    mistake: Mistake
    teams: int


class PassRate(NamedTuple):
    check: CheckSummary
    passed: int
    judged: int


def team_rows(overview: Overview, words: Words) -> list[TeamRow]:
    """Teams that need attention first, the most pressing on top; otherwise in the order given."""
    titles = {task.id: words.title(task.title) for task in task_columns(overview.teams)}
    flagged: dict[str, list[tuple[int, str]]] = defaultdict(list)
    for stale in overview.stale:
        flagged[stale.team].append((2, words("stale", task=titles.get(stale.task, stale.task))))
    known = {team.team for team in overview.teams}
    for anomaly in overview.anomalies:
        for name in anomaly.teams if _is_about_one(anomaly, known) else ():
            flagged[name].append(
                (1 if anomaly.kind == "conflict" else 3, clip(words.plain(anomaly.message), 600))
            )
    twins: dict[str, list[str]] = defaultdict(list)
    for pair in (pair for pair in overview.similar if pair.similarity >= NEARLY_IDENTICAL):
        twins[pair.left.team].append(pair.right.team)
        twins[pair.right.team].append(pair.left.team)
    for name, others in twins.items():
        flagged[name].append((3, words("identical", teams=clip(", ".join(others), 300))))
    ranked = []
    for team in overview.teams:
        reasons = sorted([*_own_reasons(team, words), *flagged[team.team]], key=lambda reason: reason[0])
        row = TeamRow(team, [text for _, text in reasons], _mistakes(team))
        ranked.append((reasons[0][0] if reasons else math.inf, row))
    return [row for _, row in sorted(ranked, key=lambda pair: pair[0])]


def _is_about_one(anomaly: Anomaly, teams: set[str]) -> bool:
    return anomaly.level == "warning" and len(anomaly.teams) == 1 and anomaly.teams[0] in teams


def class_anomalies(overview: Overview) -> list[Anomaly]:
    """Those that `team_rows` does not give as a team's reason, the warnings first."""
    known = {team.team for team in overview.teams}
    others = (anomaly for anomaly in overview.anomalies if not _is_about_one(anomaly, known))
    return sorted(others, key=lambda anomaly: anomaly.level == "info")


def settled(teams: Sequence[TeamSummary]) -> list[TeamSummary]:
    """The scores of the others are not marks yet."""
    return [team for team in teams if team.status == "graded"]


def _own_reasons(team: TeamSummary, words: Words) -> list[tuple[int, str]]:
    reasons = []
    if team.status == "grader_error":
        reasons.append((0, words("our_error")))
    errors = [notice.message for notice in team.notices if notice.level == "error"]
    if unread := [
        task for task in team.tasks if task.outcome == "needs_review" and not _only_our_fault(task)
    ]:
        titles = ", ".join(words.title(task.title) for task in unread)
        reasons.append(
            (
                1,
                words("to_review", tasks=titles)
                if len(unread) <= 3
                else words("many_to_review", len(unread)),
            )
        )
        errors += filter(None, [unread[0].reason])
    elif team.status == "needs_review":
        reasons.append((1, words("needs_review")))
    reasons += [(2, words("quoted", text=clip(words.plain(error), 300))) for error in dict.fromkeys(errors)]
    automatic = [task for task in team.tasks if not task.manual]
    if automatic and not reasons and not any(task.points or task.overridden for task in automatic):
        reasons.append((4, words("no_points")))
    return reasons


def _only_our_fault(task: TaskSummary) -> bool:
    return {check.outcome for check in task.checks} & {"grader_error", "needs_review"} == {"grader_error"}


def _mistakes(team: TeamSummary) -> list[Mistake]:
    return list({mistake.id: mistake for task in team.tasks for mistake in task.mistakes}.values())


def task_columns(teams: Sequence[TeamSummary]) -> list[TaskSummary]:
    return list({task.id: task for team in teams for task in team.tasks}.values())


def class_figures(overview: Overview, words: Words) -> list[tuple[str, str]]:
    teams = overview.teams
    figures = [(words("teams_heading"), str(len(teams)))]
    if scores := [team.score for team in settled(teams)]:
        maximum = max(team.max_score for team in teams)
        figures.append((words("mean"), words.out_of(statistics.fmean(scores), maximum)))
        figures.append((words("median"), words.out_of(statistics.median(scores), maximum)))
    if len(scores) < len(teams):
        figures.append((words("not_counted"), str(len(teams) - len(scores))))
    waiting = sum(any(task.outcome == "pending" for task in team.tasks) for team in teams)
    return [*figures, (words("to_mark"), str(waiting))]


def commonest_mistakes(teams: Sequence[TeamSummary]) -> list[Tally]:
    """A team counts once for a mistake, however many tasks show it."""
    made = [mistake for team in teams for mistake in _mistakes(team)]
    named = {
        mistake.id: mistake for mistake in sorted(made, key=lambda mistake: mistake.title.en != mistake.id)
    }
    return [
        Tally(named[name], count) for name, count in Counter(mistake.id for mistake in made).most_common()
    ]


def pass_rates(teams: Sequence[TeamSummary]) -> dict[str, list[PassRate]]:
    """For each task's checks, among the teams on whose code the check reached a verdict."""
    checks: dict[str, dict[str, CheckSummary]] = defaultdict(dict)
    outcomes: Counter[tuple[str, str, str]] = Counter()
    for team in teams:
        for task in team.tasks:
            for check in task.checks:
                checks[task.id].setdefault(check.id, check)
                outcomes[task.id, check.id, check.outcome] += 1
    return {
        task: [
            PassRate(check, passed := outcomes[task, name, "passed"], passed + outcomes[task, name, "failed"])
            for name, check in known.items()
        ]
        for task, known in checks.items()
    }


def missing_counts(teams: Sequence[TeamSummary]) -> Counter[str]:
    return Counter(task.id for team in teams for task in team.tasks if task.outcome == "missing")


def histogram(teams: Sequence[TeamSummary], words: Words) -> Plot:
    """A bar holds the marks from its label up to the next one's."""
    maximum = max(team.max_score for team in teams)
    width = max(1, math.ceil(maximum / MAX_BINS))
    counts = Counter(int(team.score // width) for team in teams)
    bins = range(int(maximum // width) + 1)

    def text(key: str) -> Text:
        return Text.same(words(key))

    bars = Bars(tuple(counts[index] for index in bins), role="student")
    marks = Axis(text("mark_final"), categories=tuple(Text.same(str(index * width)) for index in bins))
    return Plot(text("spread"), text("spread_caption"), marks, Axis(text("teams_heading")), (bars,))
