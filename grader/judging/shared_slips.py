"""A slip in a function that another task calls is paid once: the caller is marked with the slip mended."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING

from msgspec.structs import replace

from grader.binding.variable_finder import NOT_A_FUNCTION
from grader.intake.submission import Block, Program
from grader.judging.charging import EARN_NOTHING
from grader.judging.marking import Marking
from grader.labs.messages import Messages
from grader.model.result import TaskResult
from grader.model.text import Text

if TYPE_CHECKING:
    from grader.repair.suspects import Suspect


def callers_of_slips(markings: Sequence[Marking], tasks: Sequence[TaskResult]) -> dict[str, list[TaskResult]]:
    """By task that did not pass, the failed tasks whose functions it really runs."""
    results = {task.id: task for task in tasks}
    # A function that hands its work to a library earns its callers nothing either.
    markings = [each for each in markings if set(results[each.task.id].diagnoses).isdisjoint(EARN_NOTHING)]
    failed = [each for each in markings if results[each.task.id].outcome == "failed" and each.bound.evidence]
    # A method is given the judge's derivatives. A value was computed with the student's own.
    for_values = [each for each in markings if results[each.task.id].outcome == "failed"]
    callers = {
        caller.task.id: [
            results[each.task.id]
            for each in (for_values if caller.bound.candidate.index == NOT_A_FUNCTION else failed)
            if _calls(caller, each)
        ]
        for caller in markings
        if results[caller.task.id].outcome != "passed"
        and not caller.bound.forfeit
        and not (_only_misreports(caller, results[caller.task.id]) and _uses_only_parts(caller, failed))
    }
    return {task_id: called for task_id, called in callers.items() if called}


def _uses_only_parts(caller: Marking, failed: Sequence[Marking]) -> bool:
    """A formula or a search reports nothing of the caller's run, as a whole method may."""
    called = (each.bound.evidence[0].caller.interface for each in failed if _calls(caller, each))
    return not any(each.is_iteration for each in called)


def _only_misreports(marking: Marking, task: TaskResult) -> bool:
    """Its steps are right."""
    harms = {check.id: check.harm for check in marking.task.checks}
    failed = [check for check in task.checks if check.outcome == "failed"]
    reports = [check for check in failed if harms.get(check.id) == "report"]
    named = {check.diagnosis for check in reports} - {None}
    return task.outcome == "failed" and all(each in reports or each.diagnosis in named for each in failed)


def _calls(caller: Marking, called: Marking) -> bool:
    own, other = caller.bound.candidate, called.bound.candidate
    reached = {each.where for each in caller.bench.inventory.reached(own)}
    return other.where in reached and other.where != own.where and not called.bound.forfeit


def without_bystanders(
    callers: Mapping[str, list[TaskResult]],
    markings: Sequence[Marking],
    tasks: Sequence[TaskResult],
    mendable: Collection[str],
) -> dict[str, list[TaskResult]]:
    """A called function that plainly has no part in the caller's failure is no reason for a review."""
    results = {task.id: task for task in tasks}
    by_task = {each.task.id: each for each in markings}

    def matters(task: TaskResult, caller: str) -> bool:
        is_mostly_right = task.checks[0].outcome == "passed" and _is_explained(results[caller], task)
        return task.id in mendable or not (is_mostly_right or _only_misreports(by_task[task.id], task))

    kept = {
        task_id: [each for each in called if matters(each, task_id)] for task_id, called in callers.items()
    }
    return {task_id: called for task_id, called in kept.items() if called}


def _is_explained(caller: TaskResult, called: TaskResult) -> bool:
    """By mistakes of its own."""
    names = {check.diagnosis for check in caller.checks if check.outcome == "failed"}
    return caller.outcome == "failed" and names.isdisjoint((None, *called.diagnoses))


def mended(program: Program, fixes: Sequence["Suspect"]) -> Program:
    by_place = {fix.passage.start: fix for fix in reversed(fixes)}
    last_first = sorted(by_place.values(), key=lambda fix: -fix.passage.first)
    modules = (
        replace(module, blocks=tuple(_mended(module.file, block, last_first) for block in module.blocks))
        for module in program.modules
    )
    return replace(program, modules=tuple(modules))


def _mended(file: str, block: Block, fixes: Sequence["Suspect"]) -> Block:
    lines = re.split(r"\r\n|\r|\n", block.source)
    end = block.line + len(lines)
    for passage, text in ((fix.passage, fix.edit.source()) for fix in fixes):
        if (passage.start.file, passage.start.cell) == (
            file,
            block.cell,
        ) and block.line <= passage.first < end:
            lines[passage.first - block.line : passage.last - block.line + 1] = [text.rstrip("\n")]
    return replace(block, source="\n".join(lines))


def settled(
    task: TaskResult,
    called: Sequence[TaskResult],
    again: Mapping[str, TaskResult],
    messages: Messages,
    is_mark: bool,
    is_a_value: bool = False,
) -> TaskResult:
    """Where no small edit mends the called function, only a person can tell whose fault it is."""
    names = ", ".join(each.function for each in called)
    if (new := again.get(task.id)) and new.function == task.function and new.outcome in ("passed", "failed"):
        note, words = messages.say("marked-with-slip-mended", names=names), new.understood or Text("", "")
        return replace(
            new, where=task.where, understood=Text(fr=f"{words.fr} {note.fr}", en=f"{words.en} {note.en}")
        )
    if task.outcome == "needs_review":
        return task
    reason = messages.say("from-a-failed-function" if is_a_value else "calls-a-failed-function", names=names)
    return replace(task, outcome="needs_review" if is_mark else task.outcome, reason=reason)
