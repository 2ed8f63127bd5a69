"""A class at a glance: what `index.html` shows. All of it is for the instructor only."""

from typing import Literal

from msgspec import Struct

from grader.model.findings import FindingVerdict
from grader.model.result import CheckOutcome, Lateness, PersonalMark, Result, Status, TaskOutcome, TaskResult
from grader.model.text import Notice, Text


class CheckSummary(Struct, frozen=True, array_like=True, gc=False):
    id: str
    title: Text
    outcome: CheckOutcome


class Mistake(Struct, frozen=True, array_like=True, gc=False):
    id: str
    title: Text


class TaskSummary(Struct, frozen=True, kw_only=True, omit_defaults=True):
    id: str
    title: Text
    outcome: TaskOutcome
    points: float
    max_points: float
    bonus: bool = False
    manual: bool = False
    overridden: bool = False
    reason: Text | None = None
    checks: tuple[CheckSummary, ...] = ()
    mistakes: tuple[Mistake, ...] = ()
    findings: dict[str, FindingVerdict] = {}


class TeamSummary(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """A result without its plots, messages and work. `team` is also the name of its folder."""

    team: str
    members: tuple[str, ...] = ()
    status: Status
    score: float
    max_score: float
    tasks: tuple[TaskSummary, ...]
    lateness: Lateness | None = None
    notices: tuple[Notice, ...] = ()  # warnings and errors only
    held_from: float | None = None
    personal: tuple[PersonalMark, ...] = ()

    @property
    def earned(self) -> float:
        return self.score if self.held_from is None else self.held_from

    def mark_of(self, student: str) -> PersonalMark:
        shared = PersonalMark(student, self.score, held_from=self.held_from)
        return next((own for own in self.personal if own.student == student), shared)

    def held(self) -> list[tuple[str, float, float]]:
        """Who keeps a mark that was sent, that mark, and the lower one that they now earn."""
        marks = (self.mark_of(self.team), *self.personal)
        return [(own.student, own.score, own.held_from) for own in marks if own.held_from is not None]


class Anomaly(Struct, frozen=True, omit_defaults=True):
    """Where the roster and the hand-ins disagree: an absent student, a file that matches nobody…"""

    kind: str
    message: Text
    teams: tuple[str, ...] = ()  # the graded teams that it concerns
    level: Literal["info", "warning"] = "warning"


class Excerpt(Struct, frozen=True, omit_defaults=True):
    team: str
    source: str
    shared_lines: tuple[int, ...] = ()  # lines of `source`, from 1, that have a match on the other side


class SimilarPair(Struct, frozen=True):
    left: Excerpt
    right: Excerpt
    similarity: float  # from 0 to 1


class MovedMark(Struct, frozen=True):
    """A mark that the last regrade changed."""

    team: str
    before: float
    after: float
    why: Text


class StaleMark(Struct, frozen=True):
    """A manual mark or an override that was given for an earlier hand-in."""

    team: str
    task: str


class Overview(Struct, kw_only=True):
    assignment: str
    title: Text
    teams: tuple[TeamSummary, ...]
    anomalies: tuple[Anomaly, ...] = ()
    similar: tuple[SimilarPair, ...] = ()  # the most alike first
    moved: tuple[MovedMark, ...] = ()
    stale: tuple[StaleMark, ...] = ()
    missing_protections: tuple[str, ...] = ()  # not empty when the sandbox was weaker than it can be


def summarise(result: Result) -> TeamSummary:
    return TeamSummary(
        team=result.team,
        members=result.members,
        status=result.status,
        score=result.score,
        max_score=result.max_score,
        tasks=tuple(_summarise_task(task) for task in result.tasks),
        lateness=result.lateness,
        notices=tuple(notice for notice in result.notices if notice.level != "info"),
        held_from=result.held_from,
        personal=result.personal,
    )


def _summarise_task(task: TaskResult) -> TaskSummary:
    titles = {check.diagnosis: check.diagnosis_title for check in task.checks if check.diagnosis_title}
    return TaskSummary(
        id=task.id,
        title=task.title,
        outcome=task.outcome,
        points=task.points,
        max_points=task.max_points,
        bonus=task.bonus,
        manual=task.manual,
        overridden=task.computed_points is not None,
        reason=task.reason,
        checks=tuple(CheckSummary(check.id, check.title, check.outcome) for check in task.checks),
        mistakes=tuple(Mistake(name, titles.get(name) or Text.same(name)) for name in task.diagnoses),
        findings={finding.id: finding.verdict for finding in task.findings},
    )
