"""Marks one task: chooses among the functions that attempt it, runs the checks, and charges each mistake once."""

import re

from msgspec.structs import replace

from grader.author.case import Failed, OutOfTime
from grader.author.task import Check, Task
from grader.binding.outcome import Bound, Unbound
from grader.judging.attempt import Attempt, Bench
from grader.judging.diagnosis import Diagnoser
from grader.judging.verdicts import blank_check, blank_task, unbound_task, verdict_of, with_diagnosis
from grader.model.result import CheckResult, TaskOutcome, TaskResult

_EARN_NOTHING = ("delegates-to-library", "hard-coded-result")
_PUBLIC_DRAWS = 3


def mark_task(bench: Bench, task: Task, rivals: list[Bound]) -> TaskResult:
    bound = _choose(bench, task, rivals)
    if isinstance(bound, Unbound):
        return unbound_task(bench.checkbook, task, bound)
    checks = _run_checks(bench, task, bound)
    checks = _forfeited(bench, checks, bound) or _charged_once(checks)
    reason = next((check.message for check in checks if check.outcome == "needs_review"), None)
    return replace(
        blank_task(bench.checkbook, task),
        outcome=_outcome(checks),
        checks=tuple(checks),
        diagnoses=tuple(dict.fromkeys(check.diagnosis for check in checks if check.diagnosis)),
        understood=bound.understood,
        where=bound.candidate.where,
        reason=reason,
    )


def _choose(bench: Bench, task: Task, rivals: list[Bound]) -> Bound | Unbound:
    """On the public checks alone; the likeliest wins a tie."""
    if len(rivals) == 1 and not rivals[0].must_pass:
        return rivals[0]
    public = [check for check in task.checks if not check.hidden]
    best, best_weight = rivals[0], -1.0
    for rival in rivals:
        passed = [
            check for check in public if not rival.forfeit and bench.attempt(task.id, check, rival).passed
        ]
        if len(passed) == len(public):
            return rival
        if (weight := sum(check.weight for check in passed)) > best_weight:
            best, best_weight = rival, weight
    if not best.must_pass:
        return best
    name = bench.checkbook.assignment.manifest.tasks[task.id].function
    reason = bench.checkbook.messages.say("perhaps-renamed", name=name, other=best.candidate.name)
    return Unbound("needs_review", reason, best.candidate.where)


def _run_checks(bench: Bench, task: Task, bound: Bound) -> list[CheckResult]:
    messages = bench.checkbook.messages
    results: dict[Check, CheckResult] = {}
    attempts: dict[Check, Attempt] = {}
    for check in task.checks:
        blank = blank_check(messages, check)
        unmet = [
            results[other]
            for other in check.after
            if results[other].outcome not in ("passed", "grader_error")
        ]
        if check.hidden and bench.secret is None:
            results[check] = blank
        elif unmet and unmet[0].outcome == "needs_review":
            results[check] = replace(blank, outcome="needs_review", message=unmet[0].message)
        elif unmet:
            cause = (
                unmet[0].message
                if unmet[0].outcome == "blocked"
                else messages.say("blocked", title=unmet[0].title)
            )
            results[check] = replace(blank, outcome="blocked", message=cause)
        else:
            attempts[check] = attempt = bench.attempt(task.id, check, bound)
            results[check] = verdict_of(
                messages, blank, attempt, _public_example(bench, task, check, bound, attempt)
            )
            results[check] = _unless_ours_to_review(bench, bound, results[check], attempt)
    runs = [run for attempt in attempts.values() for run in attempt.case.runs]
    diagnoser = Diagnoser(bench.checkbook.models, task.id, runs)
    for check, attempt in attempts.items():
        if isinstance(attempt.ending, Failed) and results[check].outcome == "failed":
            mistake = attempt.ending.mistake or diagnoser.name(attempt.case.runs)
            results[check] = with_diagnosis(messages, results[check], mistake, bound.candidate.where)
    return list(results.values())


def _public_example(bench: Bench, task: Task, check: Check, bound: Bound, attempt: Attempt) -> Attempt | None:
    """The same failure on numbers that the student may see."""
    hidden = attempt.ending
    if not attempt.case.secret or not isinstance(hidden, Failed):
        return None
    if hidden.failure and hidden.failure.kind in ("cpu", "blocked", "memory"):
        return None  # not worth the wait
    for draw in range(_PUBLIC_DRAWS):
        example = bench.attempt(task.id, check, bound, public_draw=draw)
        if isinstance(example.ending, OutOfTime):
            break
        if isinstance(example.ending, Failed) and example.ending.mistake == hidden.mistake:
            return example
    return None


def _unless_ours_to_review(bench: Bench, bound: Bound, result: CheckResult, attempt: Attempt) -> CheckResult:
    """The function may be right, and fail only for want of something that could not be loaded here."""
    if not isinstance(attempt.ending, Failed):
        return result
    say, failure = bench.checkbook.messages.say, attempt.ending.failure
    if bound.candidate.absent or (failure and failure.exception == "ModuleNotFoundError"):
        return replace(
            result, outcome="needs_review", message=say("uses-absent-module", name=bound.candidate.name)
        )
    undefined = (
        re.findall(r"name '(\w+)'", failure.message) if failure and failure.exception == "NameError" else []
    )
    for part in bench.inventory.submission.unparsed:
        if undefined and undefined[0] in part.defines:
            message = say("does-not-parse", name=undefined[0], error=part.error)
            return replace(result, outcome="needs_review", message=message, where=part.where)
    return result


def _forfeited(bench: Bench, checks: list[CheckResult], bound: Bound) -> list[CheckResult]:
    messages = bench.checkbook.messages
    if bound.forfeit and any(check.outcome == "failed" for check in checks):
        first = next(index for index, check in enumerate(checks) if check.outcome == "failed")
        explained = replace(checks[first], message=bound.forfeit[1])
        checks[first] = with_diagnosis(messages, explained, bound.forfeit[0], bound.candidate.where)
    culprit = next((check for check in checks if check.diagnosis in _EARN_NOTHING), None)
    if culprit is None:
        return []
    reason = messages.say("forfeited", title=culprit.diagnosis_title)
    return [
        check
        if check is culprit or check.outcome == "not_run"
        else CheckResult(
            id=check.id,
            title=check.title,
            hidden=check.hidden,
            weight=check.weight,
            outcome="blocked",
            message=reason,
        )
        for check in checks
    ]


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


def _outcome(checks: list[CheckResult]) -> TaskOutcome:
    outcomes = {check.outcome for check in checks}
    if outcomes & {"needs_review", "grader_error"}:
        return "needs_review"
    return "failed" if outcomes & {"failed", "blocked"} else "passed"
