"""All of a team's mark that does not come from its code, and the final result that it gives."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from grader.cohort.decisions.kinds import Cancellation, PartnerMark, rescaled
from grader.labs.manifest import Manifest
from grader.model.result import CheckResult, Criterion, Granted, Lateness, PersonalMark, Result, TaskResult
from grader.model.text import Text
from grader.scoring import score, total

_DISPUTED = Text("La note de cette partie reste à confirmer.", "This task's mark has yet to be confirmed.")
_LEFT_UNTRIED = Text(
    "D’autres vérifications dépendaient de celle qui a été annulée : un enseignant tranchera.",
    "Some checks depended on the cancelled one and were not made: an instructor will decide.",
)


class TaskMark(Struct, frozen=True):
    points: float | None = None  # None: the checks decide, or a manual task is still pending
    comment: str = ""
    criteria: tuple[Criterion, ...] = ()
    adjustment: float = 0.0
    disputed: bool = False


class Standing(Struct, frozen=True):
    team: str
    members: tuple[str, ...]
    lateness: Lateness | None
    marks: dict[str, TaskMark] = {}
    cancelled: tuple[Cancellation, ...] = ()
    partners: dict[str, PartnerMark] = {}  # by member
    promised: dict[str, float] = {}  # by member: the mark that was sent, as a share of the maximum


def final_result(computed: Result, standing: Standing, scheme: Manifest) -> Result:
    tasks = tuple(_without_cancelled(task, standing.cancelled) for task in computed.tasks)
    placed = replace(computed, team=standing.team, members=standing.members, lateness=standing.lateness)
    scored = score(replace(placed, tasks=tasks), scheme)
    marked = tuple(_marked(task, standing.marks.get(task.id, TaskMark())) for task in scored.tasks)
    return _with_personal_marks(total(replace(scored, tasks=marked)), standing)


def granted(cancelled: Sequence[Cancellation]) -> Granted:
    return {
        task: {one.check: _why(one.reason) for one in cancelled if one.task == task}
        for task in sorted({one.task for one in cancelled})
    }


def is_held_up(computed: Result, cancelled: Sequence[Cancellation]) -> bool:
    """Whether a cancelled check kept others from being made, so that the code must run again."""
    return any(_without_cancelled(task, cancelled).reason == _LEFT_UNTRIED for task in computed.tasks)


def _without_cancelled(task: TaskResult, cancelled: Sequence[Cancellation]) -> TaskResult:
    """Whoever attempted the task earns a cancelled check, so that cancelling lowers no mark."""
    reasons = {one.check: one.reason for one in cancelled if one.task == task.id}
    lost = [check for check in task.checks if check.id in reasons and check.outcome != "passed"]
    if not lost or task.outcome == "missing":
        return task
    checks = tuple(_granted(check, reasons[check.id]) if check in lost else check for check in task.checks)
    shown = {check.diagnosis for check in checks}
    task = replace(task, checks=checks, diagnoses=tuple(name for name in task.diagnoses if name in shown))
    outcomes = {check.outcome for check in checks}
    if outcomes == {"passed"}:
        return replace(task, outcome="passed", reason=None, fault=None, fault_words=None, patch="")
    causes = [check.message.en if check.message else "" for check in checks if check.outcome == "blocked"]
    if any("failed" not in outcomes or check.title.en in cause for cause in causes for check in lost):
        return replace(task, outcome="needs_review", reason=_LEFT_UNTRIED)
    return task


def _why(reason: str) -> Text:
    return Text(
        f"Vérification annulée pour toute la classe, ses points sont accordés. Motif : {reason}",
        f"This check was cancelled for the whole class, and its points are granted. Reason: {reason}",
    )


def _granted(check: CheckResult, reason: str) -> CheckResult:
    return CheckResult(
        id=check.id,
        title=check.title,
        outcome="passed",
        hidden=check.hidden,
        weight=check.weight,
        message=_why(reason),
    )


def _marked(task: TaskResult, mark: TaskMark) -> TaskResult:
    if mark.disputed:
        return task if task.manual else replace(task, outcome="needs_review", reason=_DISPUTED)
    if mark.points is None:
        return replace(task, comment=mark.comment)
    return replace(
        task,
        points=mark.points,
        outcome="passed" if mark.points == task.max_points else "failed",
        comment=mark.comment,
        criteria=mark.criteria,
        adjustment=mark.adjustment,
        computed_points=None if task.manual else task.points,
    )


def _with_personal_marks(result: Result, standing: Standing) -> Result:
    marks = [_personal_mark(name, result, standing) for name in standing.members]
    if marks and not standing.partners and len({mark.score for mark in marks}) == 1:
        return replace(result, score=marks[0].score, held_from=marks[0].held_from)
    return replace(
        result, personal=tuple(mark for mark in marks if mark.reason or mark.held_from is not None)
    )


def _personal_mark(name: str, result: Result, standing: Standing) -> PersonalMark:
    own, most = standing.partners.get(name), result.max_score
    earned = round(
        min(max(result.score + (rescaled(own.points, own.out_of, most) if own else 0), 0), most), 2
    )
    promised = round(standing.promised.get(name, 0) * most, 2)
    return PersonalMark(
        name, max(earned, promised), own.reason if own else "", earned if earned < promised else None
    )
