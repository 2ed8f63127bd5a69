"""What the pages show of a team's tasks and of the decisions made on them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import msgspec
from markupsafe import Markup

from grader.binding.given import GivenBinding
from grader.cohort.decisions.applied import Decided
from grader.cohort.decisions.kinds import Excuse, HandBinding, SentMark, Sharing
from grader.cohort.decisions.ledger import CLASS, Decision
from grader.cohort.decisions.rubrics import suggestion
from grader.cohort.decisions.wording import described, signed
from grader.cohort.graded import GradedClass
from grader.cohort.versions import digest_of
from grader.frontends.review import marking
from grader.frontends.review.forms import FormFields
from grader.frontends.review.phrases import Phrases
from grader.frontends.review.progress import task_figures
from grader.labs.rubric import RubricItem
from grader.model.findings import Finding, FindingVerdict
from grader.model.result import Result, TaskResult
from grader.model.text import Text
from reports.prose import render_prose
from reports.words import Words

_DIGITS = "1234567890"
_FORMULA = re.compile(r"\$\$?([^$]+)\$\$?")


@dataclass(frozen=True)
class ItemView:
    item: RubricItem
    key: str
    decided: bool | None
    suggested: FindingVerdict
    findings: list[Finding]

    @property
    def ticked(self) -> bool:
        return self.suggested == "yes" if self.decided is None else self.decided


@dataclass(frozen=True)
class DecisionView:
    id: str
    what: Text
    signature: str
    state: str  # a phrase's key


@dataclass(frozen=True)
class TaskView:
    team: str
    task: TaskResult
    figures: dict[str, str]
    saved: FormFields
    seen: str
    items: list[ItemView]
    stale: bool
    disputed: bool
    binding: GivenBinding

    @property
    def base(self) -> str:
        return msgspec.json.encode(self.saved).decode()

    @property
    def computed(self) -> float:
        return self.task.points if self.task.computed_points is None else self.task.computed_points

    @property
    def other_findings(self) -> list[Finding]:
        named = {finding for view in self.items for finding in view.item.findings}
        return [finding for finding in self.task.findings if finding.id not in named]

    @property
    def is_urgent(self) -> bool:
        return self.stale or self.figures["state"] in ("needs_review", "grader_error")


def task_views(graded: GradedClass, result: Result, say: Phrases, only: str | None = None) -> list[TaskView]:
    decided, team = graded.decided, result.team
    summaries = {task.id: task for task in graded.state.teams[team].summary.tasks}
    given = {one.task: one.binding for one in decided.ledger.in_force(decided.identities[team], HandBinding)}
    return [
        TaskView(
            team=team,
            task=task,
            figures=task_figures(summaries[task.id], say),
            saved=marking.saved_fields(decided, team, task.id, say),
            seen=marking.seen(decided, team),
            items=_item_views(decided, result, task),
            stale=task.id in decided.stale(team),
            disputed=task.id in decided.disputed_tasks(team),
            binding=GivenBinding() if task.id in decided.lapsed(team) else given.get(task.id, GivenBinding()),
        )
        for task in result.tasks
        if only in (None, task.id)
    ]


def _item_views(decided: Decided, result: Result, task: TaskResult) -> list[ItemView]:
    findings = {finding.id: finding for other in result.tasks for finding in other.findings}
    verdicts = {name: finding.verdict for name, finding in findings.items()}
    ticks, mark = decided.ticks(result.team)[task.id], decided.marks(result.team).get(task.id)
    is_closed = task.outcome != "pending" or (mark is not None and mark.confirmed)
    return [
        ItemView(
            item,
            key_of(decided, task.id, item.id),
            ticks.get(item.id, False if is_closed else None),
            suggestion(item, verdicts),
            [findings[name] for name in item.findings if name in findings],
        )
        for item in decided.rubric.items(task.id)
    ]


def with_formulas(evidence: Text, words: Words) -> Markup:
    """Evidence quotes what the students wrote, LaTeX included."""
    parts = _FORMULA.split(words.plain(evidence))
    return Markup().join(
        render_prose(f"${part}$", words.language) if rank % 2 else words.html(part)
        for rank, part in enumerate(parts)
    )


def key_of(decided: Decided, task: str, item: str) -> str:
    row, digit = divmod(decided.rubric.rank(task, item) - 1, len(_DIGITS))
    return ("", "Alt+")[row] + _DIGITS[digit] if row < 2 else ""


def item_version(decided: Decided, task: str, item: str) -> str:
    return digest_of(decided.rubric.find(task, item), decided.scheme.tasks[task].points)


def partners_version(graded: GradedClass, team: str) -> str:
    summary = graded.state.teams[team].summary
    return digest_of(marking.seen(graded.decided, team), graded.decided.partner_marks(team), summary.members)


def history(decided: Decided, team: str) -> list[DecisionView]:
    """The team's decisions, and those of the class that bear on its mark, the oldest first."""
    ledger, identity = decided.ledger, decided.identities[team]
    members = decided.members(team)
    seats = set(map(decided.seat_of, members))

    def concerns(decision: Decision) -> bool:
        what = decision.what
        if isinstance(what, SentMark | Excuse):
            return what.student in members or (isinstance(what, SentMark) and what.seat in seats)
        return not isinstance(what, Sharing)

    states = {one.id: "in_conflict" for owner in (identity, CLASS) for one in ledger.live(owner)}
    states |= {one.id: "in_force" for owner in (identity, CLASS) for one in ledger.agreed(owner)}
    states |= {one.id: "other_hand_in" for one in decided.outdated(team)}
    decisions = [*ledger.history(identity), *filter(concerns, ledger.history(CLASS))]
    decisions.sort(key=lambda decision: decision.at.timestamp())
    return [_shown(decided, decision, states.get(decision.id, "replaced")) for decision in decisions]


def conflicts(decided: Decided, teams: Sequence[str | None]) -> list[tuple[str | None, list[DecisionView]]]:
    return [
        (team, [_shown(decided, side, "in_conflict") for side in conflict.sides])
        for team in teams
        for conflict in decided.conflicts(team)
    ]


def _shown(decided: Decided, decision: Decision, state: str) -> DecisionView:
    return DecisionView(decision.id, described(decision.what, decided.rubric), signed(decision), state)
