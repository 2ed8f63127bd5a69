"""From check outcomes to points. It runs no student code, so new weights need no regrade."""

from msgspec.structs import replace

from grader.labs.manifest import Manifest, TaskEntry
from grader.model.result import CheckResult, Result, Status, TaskResult

_DECIMALS = 2


def score(result: Result, scheme: Manifest) -> Result:
    graded = {task.id: task for task in result.tasks}
    tasks = []
    for task_id, entry in scheme.tasks.items():
        if entry.manual:
            findings = graded[task_id].findings if task_id in graded else ()
            tasks.append(replace(_pending(task_id, entry), findings=findings))
        elif task_id in graded:  # a self-check may have asked for one task only
            tasks.append(_weighted(graded[task_id], entry))
    if len(scheme.automatic.keys() - graded.keys()) > 0:
        tasks = [task for task in tasks if not task.manual]
    return total(replace(result, title=scheme.title, tasks=tuple(tasks)))


def total(result: Result) -> Result:
    """Recompute the score and the status, after manual marks, overrides or lateness."""
    regular = [task for task in result.tasks if not task.bonus] or result.tasks
    max_score = sum(task.max_points for task in regular)
    earned = min(sum(task.points for task in result.tasks), max_score)
    earned -= result.lateness.penalty if result.lateness else 0.0
    return replace(
        result,
        score=round(max(earned, 0.0), _DECIMALS),
        max_score=round(max_score, _DECIMALS),
        status=_status(result),
    )


def _status(result: Result) -> Status:
    automatic = [task for task in result.tasks if not task.manual]
    unsettled = [task for task in automatic if task.computed_points is None]
    never_ran = result.status == "grader_error" and not any(task.checks for task in automatic)
    if any(never_ran or any(check.outcome == "grader_error" for check in task.checks) for task in unsettled):
        return "grader_error"
    # An override shows that a person has looked at the hand-in.
    unread = len(unsettled) == len(automatic) and any(notice.level == "error" for notice in result.notices)
    return "needs_review" if unread or any(task.outcome == "needs_review" for task in unsettled) else "graded"


def _pending(task_id: str, entry: TaskEntry) -> TaskResult:
    return TaskResult(
        id=task_id,
        title=entry.title,
        outcome="pending",
        max_points=entry.points,
        bonus=entry.bonus,
        manual=True,
        rubric=entry.brief,
    )


def _weighted(task: TaskResult, entry: TaskEntry) -> TaskResult:
    whole = sum(check.weight for check in task.checks) or 1.0
    checks = tuple(
        replace(
            check,
            max_points=round(entry.points * check.weight / whole, 4),
            points=round(entry.points * check.weight / whole, 4) if _earns(check) else 0.0,
        )
        for check in task.checks
    )
    share = sum(check.weight for check in task.checks if _earns(check)) / whole
    points = round(entry.points * share, _DECIMALS)
    return replace(
        task, title=entry.title, max_points=entry.points, bonus=entry.bonus, points=points, checks=checks
    )


def _earns(check: CheckResult) -> bool:
    return check.outcome in ("passed", "grader_error") or check.charged_to is not None
