"""Words the end of a check or of a task for the result, keeping hidden cases from the student."""

import builtins

from msgspec.structs import replace

from grader.author.case import Failed, OutOfTime, Undecided
from grader.author.task import Check, Task
from grader.binding.outcome import Unbound
from grader.judging.attempt import Attempt
from grader.judging.checkbook import Checkbook
from grader.labs.messages import Messages
from grader.model.result import CheckResult, TaskResult
from grader.model.text import Location, Text

_LONGEST_NOTE = 3000


def blank_check(messages: Messages, check: Check) -> CheckResult:
    title = messages.checks[check.id]
    return CheckResult(id=check.id, title=title, outcome="not_run", hidden=check.hidden, weight=check.weight)


def blank_task(checkbook: Checkbook, task: Task) -> TaskResult:
    title = checkbook.assignment.manifest.tasks[task.id].title
    checks = tuple(blank_check(checkbook.words[task.id], check) for check in task.checks if not check.own)
    return TaskResult(id=task.id, title=title, outcome="missing", checks=checks)


def unbound_task(checkbook: Checkbook, task: Task, unbound: Unbound) -> TaskResult:
    return replace(
        blank_task(checkbook, task),
        outcome=unbound.outcome,
        reason=unbound.reason,
        where=unbound.where,
        unwritten=unbound.is_unwritten,
    )


def broken_task(checkbook: Checkbook, task: Task, traceback: str) -> TaskResult:
    """Our own code failed before the checks could run."""
    message = checkbook.messages.say("our-fault")
    checks = tuple(
        replace(
            check,
            outcome="grader_error",
            message=message,
            staff_note=traceback,
        )
        for check in blank_task(checkbook, task).checks
    )
    return replace(blank_task(checkbook, task), outcome="needs_review", reason=message, checks=checks)


def verdict_of(
    messages: Messages, blank: CheckResult, attempt: Attempt, example: Attempt | None = None
) -> CheckResult:
    case, ending = attempt.case, attempt.ending
    if attempt.our_fault:
        return replace(
            blank, outcome="grader_error", message=messages.say("our-fault"), staff_note=attempt.our_fault
        )
    if isinstance(ending, OutOfTime):
        return replace(blank, outcome="needs_review", message=messages.say("out-of-time"))
    if isinstance(ending, Undecided):
        return replace(blank, outcome="needs_review", message=ending.message, plots=tuple(case.plots))
    if not isinstance(ending, Failed):
        return replace(
            _observed(blank, attempt), outcome="passed", message=None if case.secret else case.remark
        )
    failed = replace(blank, outcome="failed", where=ending.where, staff_note=_staff_note(attempt))
    if not case.secret:
        return replace(_observed(failed, attempt), message=ending.message)
    if example and isinstance(example.ending, Failed):
        return replace(_observed(failed, example), message=example.ending.message)
    return replace(failed, message=_masked(messages, ending))


def with_diagnosis(
    messages: Messages, check: CheckResult, mistake: str | None, where: Location
) -> CheckResult:
    check = replace(check, where=check.where or where)
    if mistake is None:
        return check
    mistake = messages.renamed.get(mistake, mistake)
    words = messages.mistakes[mistake]
    return replace(check, diagnosis=mistake, diagnosis_title=words.title, hint=words.hint)


def _observed(check: CheckResult, attempt: Attempt) -> CheckResult:
    case = attempt.case
    return replace(check, seen=case.seen, expected=case.expected, plots=tuple(case.plots))


def _masked(messages: Messages, ending: Failed) -> Text:
    if ending.failure is None:
        return messages.say("hidden-failure")
    if ending.failure.kind != "exception":
        return ending.message
    # The student's code chooses the exception's name and text, and could put a hidden case in them.
    name = ending.failure.exception
    return messages.say("hidden-exception", exception=name if hasattr(builtins, name) else "Exception")


def _staff_note(attempt: Attempt) -> str:
    parts = [f"On the hidden case: {attempt.ending}"] if attempt.case.secret else []
    parts += [f"Printed:\n{attempt.case.output}"] if attempt.case.output.strip() else []
    return "\n".join(parts)[:_LONGEST_NOTE]
