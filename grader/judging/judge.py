"""Grades one hand-in after another, with one warm sandbox."""

import traceback
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Self, TypeVar, cast

import numpy as np
from msgspec.structs import replace

from grader.author.case import OutOfTime
from grader.author.task import Task
from grader.binding.exact import ByName
from grader.binding.given import GivenBinding
from grader.binding.inventory import Inventory, Unreadable, take_inventory
from grader.binding.outcome import Bound, Finder, Unbound
from grader.intake.parsing import parse
from grader.intake.submission import Bundle, Submission
from grader.judging.attempt import Bench
from grader.judging.checkbook import Checkbook, open_checkbook
from grader.judging.marking import Marking, choose
from grader.judging.verdicts import broken_task, unbound_task
from grader.labs.loading import Assignment
from grader.model.result import Result, TaskResult
from grader.model.text import Notice
from grader.sandbox.host.box import Sandbox
from grader.scoring import score

Given = Mapping[str, GivenBinding]
T = TypeVar("T")


class Judge:
    """With no `secret`, only the public checks run. `private` paths are kept from the student's code."""

    checkbook: Checkbook
    examines = True  # looks for the findings of the manual tasks
    locates = False  # whether to look for the faulty line of each failed task

    def __init__(self, assignment: Assignment, secret: bytes | None, private: Sequence[Path] = ()) -> None:
        self.assignment, self.secret = assignment, secret
        self._private = [*private, *assignment.folders]

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            self._sandbox = stack.enter_context(Sandbox(private=self._private))
            self.checkbook = open_checkbook(self.assignment)
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    @property
    def protections(self) -> tuple[str, ...]:
        return self._sandbox.protections

    def grade(
        self, bundle: Bundle, team: str = "", given: Given | None = None, only: Collection[str] = ()
    ) -> Result:
        """`only` limits the grading to some tasks."""
        tasks = [task for task in self.checkbook.tasks.values() if not only or task.id in only]
        result = Result(
            assignment=self.assignment.name,
            title=self.assignment.title,
            team=team,
            status="graded",
            tasks=(),
            public_only=self.secret is None,
            digest=bundle.digest(),
        )
        try:
            submission = parse(bundle)
            result = replace(result, work=submission.work, notices=submission.notices)
            with np.errstate(all="ignore"):
                result = self._run(result, submission, tasks, given or {})
        except Exception:
            note = traceback.format_exc()
            broken = tuple(broken_task(self.checkbook, task, note) for task in tasks)
            result = replace(result, tasks=broken, staff_note=note)
        return score(result, self.assignment.scheme)

    def _run(self, result: Result, submission: Submission, tasks: list[Task], given: Given) -> Result:
        checkbook, say = self.checkbook, self.checkbook.messages.say
        with self._sandbox.open(submission.program, self.assignment.manifest.limits) as session:
            try:
                bench = Bench(checkbook, take_inventory(submission, session, checkbook.messages), self.secret)
                marked = self._mark(bench, tasks, given)
            except (OutOfTime, Unreadable) as error:
                reason = say("out-of-time" if isinstance(error, OutOfTime) else "unreadable")
                marked = [unbound_task(checkbook, task, Unbound("needs_review", reason)) for task in tasks]
                result = replace(result, staff_note=str(error))
            loaded, protections = session.loaded, session.protections
        notices = (*submission.notices, *loaded.notices)
        if any(
            say("out-of-time") in (task.reason, *(check.message for check in task.checks)) for task in marked
        ):
            notices += (Notice("out-of-time", say("out-of-time")),)
        work = replace(
            submission.work, figures=submission.work.figures + loaded.figures, output=loaded.output
        )
        result = replace(result, tasks=tuple(marked), notices=notices, work=work, protections=protections)
        if self.secret is None or not self.examines:  # a student kit holds no findings
            return result
        from grader.findings.examining import with_findings

        return with_findings(result, self.assignment, submission, loaded, calls={})

    def _mark(self, bench: Bench, tasks: list[Task], given: Given) -> list[TaskResult]:
        """Every case that a student may see comes first: their code could carry a secret case into it."""
        done: dict[str, TaskResult] = {}

        def guarded(task: Task, step: Callable[[], T]) -> T | None:
            try:
                return None if task.id in done else step()
            except OutOfTime:
                reason = self.checkbook.messages.say("out-of-time")
                done[task.id] = unbound_task(self.checkbook, task, Unbound("needs_review", reason))
            except Exception:
                done[task.id] = broken_task(self.checkbook, task, traceback.format_exc())
            return None

        markings = []
        for task in tasks:
            bound = guarded(task, partial(self._bind, bench, task, given.get(task.id)))
            if isinstance(bound, Unbound):
                done[task.id] = unbound_task(self.checkbook, task, _unless_unread(bound, bench.inventory))
            elif bound is not None:
                markings.append(Marking(bench, task, bound))
        for secret in (False, True):
            for marking in markings:
                guarded(marking.task, partial(marking.run, secret))
        for marking in markings:
            if result := guarded(marking.task, marking.result):
                done[marking.task.id] = result
        marked = [done[task.id] for task in tasks]
        if self.locates and any(task.outcome == "failed" for task in marked):
            from grader.repair.locating import located  # right work never waits for this import

            return located(bench, markings, marked)
        return marked

    def _bind(self, bench: Bench, task: Task, given: GivenBinding | None) -> Bound | Unbound:
        if given and given.absent:
            return Unbound("missing", self.checkbook.messages.say("given-absent"), settled=True)
        found = self._finder(task).find(bench.inventory, given)
        return found if isinstance(found, Unbound) else choose(bench, task, found)

    def _finder(self, task: Task) -> Finder:
        if callable(task.finder):
            return cast(Finder, task.finder(self.checkbook.parameters))
        entries = self.assignment.manifest.tasks
        taken = frozenset(entry.function for entry in entries.values())
        solution = self.checkbook.models.solution(task.id)
        return ByName(entries[task.id].function, entries[task.id].forbid, solution, taken)


def _unless_unread(unbound: Unbound, inventory: Inventory) -> Unbound:
    """A task is not missing while part of the hand-in could not be read."""
    unread = [notice for notice in inventory.submission.notices if notice.level == "error"]
    if unbound.outcome == "missing" and unread and not unbound.settled:
        return Unbound("needs_review", unread[0].message, unread[0].where)
    return unbound
