"""Gives a task the checks that its lab wants: those of its conventions, with the lab's weights."""

from collections.abc import Iterator
from dataclasses import replace

from grader.author.algorithm import ProblemFormula
from grader.author.task import Check, Task
from grader.errors import InputError
from grader.labs.files import suggest
from grader.labs.loading import Assignment
from grader.labs.manifest import MANIFEST


def tailor(assignment: Assignment, task: Task, is_kit: bool) -> None:
    """A kit has no hidden check yet: their weights were recorded after this was done."""
    manifest, idle = assignment.manifest, assignment.conventions(task.id).idle_checks
    weights, place = manifest.tasks[task.id].checks, assignment.folders[0] / MANIFEST
    known = [check.id for check in task.checks if check.id not in idle]
    for name in () if is_kit else sorted(weights.keys() - set(known)):
        raise InputError(f"{place}: unknown key `tasks.{task.id}.checks.{name}`: {suggest(name, known)}")
    algorithm = task.algorithm
    is_always_free = algorithm and (algorithm.interface.appraiser or isinstance(algorithm, ProblemFormula))
    if is_always_free and (manifest.interface == "exact" or manifest.interface_cost):
        raise InputError(
            f"{place}: `tasks.{task.id}` is always found by its behaviour: remove `interface` and its cost"
        )
    if not weights and not idle:
        return
    kept: dict[Check, Check] = {}

    def awaited(check: Check) -> Iterator[Check]:
        for other in check.after:
            yield from [kept[other]] if other in kept else awaited(other)

    for check in task.checks:
        if check.id not in idle and (weight := weights.get(check.id, check.weight)):
            kept[check] = replace(check, weight=weight, after=tuple(dict.fromkeys(awaited(check))))
    task.checks = list(kept.values())
    if weights and all(check.hidden or check.own for check in task.checks):
        raise InputError(
            f"{place}: `tasks.{task.id}.checks` drops every public check: keep one, or write `drop = true`"
        )
