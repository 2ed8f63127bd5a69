"""What a task's failures cost: one mistake is charged once, in proportion to its harm."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from grader.author.task import Check
from grader.binding.outcome import Bound
from grader.judging.verdicts import with_diagnosis
from grader.labs.messages import Messages
from grader.model.result import CheckResult, TaskOutcome

_INTERFACE = "has_the_stated_interface"
_MOST_WITHOUT_ANSWER, _LEAST_WHEN_MISREPORTED = 0.5, 0.75
EARN_NOTHING = ("delegates-to-library", "hard-coded-result")


def charged(applied: Mapping[Check, CheckResult], bound: Bound, messages: Messages) -> list[CheckResult]:
    checks = list(applied.values())
    if bound.forfeit and is_forfeited(checks, bound):
        mistake, explanation = bound.forfeit
        first = replace(_emptied(checks[0]), outcome="failed", message=explanation)
        checks = [with_diagnosis(messages, first, mistake, bound.candidate.where), *checks[1:]]
    culprit = next((check for check in checks if check.diagnosis in EARN_NOTHING), None)
    if culprit is None:
        return _by_harm(dict(zip(applied, _charged_once(checks), strict=True)), messages)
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


def _is_lost(check: CheckResult) -> bool:
    return check.outcome in ("failed", "blocked") and check.charged_to is None


def _by_harm(checks: dict[Check, CheckResult], messages: Messages) -> list[CheckResult]:
    """A method that misses its answer keeps half at most; one that only misreports, three quarters."""
    whole, failed = (
        sum(check.weight for check in checks),
        [each for each in checks if checks[each].outcome == "failed"],
    )

    def kept() -> float:
        return 1 - sum(check.weight for check, result in checks.items() if _is_lost(result)) / whole + 1e-9

    if cause := next((checks[each] for each in failed if each.harm == "answer"), None):
        reason = messages.say("without-answer", title=cause.title)
        for check in sorted(checks, key=lambda each: checks[each].charged_to is not None)[::-1]:
            if kept() > _MOST_WITHOUT_ANSWER + 2e-9 and checks[check].charged_to:
                checks[check] = replace(checks[check], charged_to=None)
            elif kept() > _MOST_WITHOUT_ANSWER + 2e-9 and checks[check].outcome == "passed":
                checks[check] = replace(_emptied(checks[check]), message=reason)
    elif failed and all(each.harm == "report" for each in failed):
        payer = min(failed, key=lambda each: each.weight)
        for check in sorted(checks, key=lambda each: (each in failed, -each.weight)):
            if kept() < _LEAST_WHEN_MISREPORTED and _is_lost(checks[check]) and check is not payer:
                checks[check] = replace(checks[check], charged_to=payer.id)
    return list(checks.values())


def interface_charge(
    checks: list[CheckResult], bound: Bound, cost: float, messages: Messages
) -> list[CheckResult]:
    """For a lab that puts a price on another interface than its statement's."""
    if not cost or bound.is_declared:
        return []
    weight = sum(check.weight for check in checks) * cost / (1 - cost)
    title, message = messages.checks[_INTERFACE], messages.say("other-interface")
    return [CheckResult(id=_INTERFACE, title=title, outcome="failed", weight=weight, message=message)]


def outcome_of(checks: list[CheckResult]) -> TaskOutcome:
    outcomes = {check.outcome for check in checks}
    if outcomes & {"needs_review", "grader_error"}:
        return "needs_review"
    return "failed" if outcomes & {"failed", "blocked"} else "passed"
