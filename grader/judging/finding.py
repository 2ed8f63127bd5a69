"""Asks the binder, or a lab's own finder, for each task's function, and settles between rivals."""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

from grader.author.algorithm import ProblemFormula
from grader.author.solver import Request
from grader.author.task import Task
from grader.binding.binder import Binder, Wanted
from grader.binding.exact import ByName
from grader.binding.given import GivenBinding
from grader.binding.outcome import Bound, Finder, Inside, Unbound
from grader.binding.variable_finder import ByVariable
from grader.judging.attempt import Bench
from grader.judging.marking import choose
from grader.judging.referee import PublicReferee


@dataclass
class Matching:
    bench: Bench

    def bind(self, task: Task, given: GivenBinding | None) -> Bound | Unbound | Inside:
        inventory = self.bench.inventory
        if given and given.absent:
            return Unbound("missing", inventory.messages.say("given-absent"), settled=True)
        is_free = task.id in self._binder.tasks
        rivals = self._binder.find(task.id, given) if is_free else self._finder(task).find(inventory, given)
        found = choose(self.bench, task, rivals) if isinstance(rivals, list) else rivals
        unread = [notice for notice in inventory.submission.notices if notice.level == "error"]
        if isinstance(found, Unbound) and found.outcome == "missing" and unread:
            # It may be in what was not read.
            return Unbound("needs_review", unread[0].message, unread[0].where)
        return found

    @cached_property
    def _binder(self) -> Binder:
        checkbook, wanted = self.bench.checkbook, {}
        manifest = checkbook.assignment.manifest
        for task in checkbook.tasks.values():
            entry, algorithm = manifest.tasks[task.id], task.algorithm
            if algorithm and (algorithm.interface.appraiser or isinstance(algorithm, ProblemFormula)):
                wanted[task.id] = Wanted(algorithm)
            elif algorithm and manifest.is_free(task.id):
                wanted[task.id] = Wanted(
                    algorithm, entry.function, entry.forbid, checkbook.models.solution(task.id)
                )
        return Binder(self.bench.inventory, wanted, checkbook.parameters, PublicReferee(self.bench))

    def _finder(self, task: Task) -> Finder:
        checkbook = self.bench.checkbook
        if callable(task.finder):
            return cast(Finder, task.finder(checkbook.parameters))
        entries = checkbook.assignment.manifest.tasks
        if (entry := entries[task.id]).variable:
            solved = checkbook.models.solution(task.id).call(Request(task.id, {}, 0))
            expected = entry.answer if solved.failure else solved.value
            return ByVariable(entry.variable, expected, entry.tolerance, self.bench.secret is not None)
        taken = frozenset(entry.function for entry in entries.values())
        return ByName(
            entries[task.id].function, entries[task.id].forbid, checkbook.models.solution(task.id), taken
        )
