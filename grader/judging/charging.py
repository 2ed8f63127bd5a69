"""What a task's failures cost: one mistake is charged once, and two forfeit the whole task."""

from collections.abc import Iterable

from msgspec.structs import replace

from grader.binding.outcome import Bound
from grader.judging.verdicts import with_diagnosis
from grader.labs.messages import Messages
from grader.model.result import CheckResult, TaskOutcome

_EARN_NOTHING = ("delegates-to-library", "hard-coded-result")


def charged(checks: list[CheckResult], bound: Bound, messages: Messages) -> list[CheckResult]:
    if bound.forfeit and is_forfeited(checks, bound):
        mistake, explanation = bound.forfeit
        first = replace(_emptied(checks[0]), outcome="failed", message=explanation)
        checks = [with_diagnosis(messages, first, mistake, bound.candidate.where), *checks[1:]]
    culprit = next((check for check in checks if check.diagnosis in _EARN_NOTHING), None)
    if culprit is None:
        return _charged_once(checks)
    reason = messages.say("forfeited", title=culprit.diagnosis_title)
    return [
        check if check is culprit or check.outcome == "not_run" else replace(_emptied(check), message=reason)
        for check in checks
    ]


def is_forfeited(checks: Iterable[CheckResult], bound: Bound) -> bool:
    """A right answer can be a constant, and a loop of the student's own can have a library's help."""
    if bound.forfeit is None:
        return False
    only_delegates = bound.forfeit[0] == "delegates-to-library" and not bound.candidate.loops
    return only_delegates or any(check.outcome in ("failed", "needs_review") for check in checks)


def _emptied(check: CheckResult) -> CheckResult:
    return CheckResult(
        id=check.id, title=check.title, hidden=check.hidden, weight=check.weight, outcome="blocked"
    )


def _charged_once(checks: list[CheckResult]) -> list[CheckResult]:
    """Of the checks that one mistake fails, the heaviest pays. If nothing works, nothing is free."""
    if not any(check.outcome == "passed" for check in checks):
        return checks
    payers: dict[str, CheckResult] = {}
    for check in sorted(checks, key=lambda check: -check.weight):
        if check.diagnosis:
            payers.setdefault(check.diagnosis, check)
    return [
        replace(check, charged_to=payers[check.diagnosis].id)
        if check.diagnosis and payers[check.diagnosis] is not check
        else check
        for check in checks
    ]


def outcome_of(checks: list[CheckResult]) -> TaskOutcome:
    outcomes = {check.outcome for check in checks}
    if outcomes & {"needs_review", "grader_error"}:
        return "needs_review"
    return "failed" if outcomes & {"failed", "blocked"} else "passed"
