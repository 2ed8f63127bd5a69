"""Grades one hand-in after another, with one warm sandbox."""

import traceback
from collections.abc import Collection, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Self, cast

import numpy as np
from msgspec.structs import replace

from grader.assignment.loading import Assignment
from grader.author.case import OutOfTime
from grader.author.task import Task
from grader.binding.exact import ByName
from grader.binding.given import GivenBinding
from grader.binding.inventory import Inventory, Unreadable, take_inventory
from grader.binding.outcome import Finder, Unbound
from grader.intake.parsing import parse
from grader.intake.submission import Bundle, Submission
from grader.judging.attempt import Bench
from grader.judging.checkbook import Checkbook, open_checkbook
from grader.judging.tasks import mark_task
from grader.judging.verdicts import broken_task, unbound_task
from grader.model.result import Result, TaskResult
from grader.model.text import Notice
from grader.sandbox.box import Sandbox
from grader.scoring import score

Given = Mapping[str, GivenBinding]


class Judge:
    """With no `secret`, only the public checks run. `private` paths are kept from the student's code."""

    checkbook: Checkbook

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
                marked = [self._mark(bench, task, given.get(task.id)) for task in tasks]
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
        return replace(result, tasks=tuple(marked), notices=notices, work=work, protections=protections)

    def _mark(self, bench: Bench, task: Task, given: GivenBinding | None) -> TaskResult:
        say = self.checkbook.messages.say
        if given and given.absent:
            return unbound_task(self.checkbook, task, Unbound("missing", say("given-absent")))
        try:
            found = self._finder(task).find(bench.inventory, given)
            if isinstance(found, Unbound):
                return unbound_task(self.checkbook, task, _unless_unread(found, bench.inventory))
            return mark_task(bench, task, found)
        except OutOfTime:
            return unbound_task(self.checkbook, task, Unbound("needs_review", say("out-of-time")))
        except Exception:
            return broken_task(self.checkbook, task, traceback.format_exc())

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
    if unbound.outcome == "missing" and unread:
        return Unbound("needs_review", unread[0].message, unread[0].where)
    return unbound
