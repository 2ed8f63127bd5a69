"""Grades one hand-in after another, with one warm sandbox."""

import traceback
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Self, TypeVar

import numpy as np
from msgspec.structs import replace

from grader.author.case import OutOfTime
from grader.author.task import Task
from grader.binding.candidates.inventory import Unreadable, take_inventory
from grader.binding.given import GivenBinding
from grader.binding.outcome import Inside, Unbound
from grader.intake.parsing import parse
from grader.intake.submission import Bundle, Submission
from grader.judging.attempt import Bench
from grader.judging.checkbook import Checkbook, open_checkbook
from grader.judging.crediting import credited
from grader.judging.finding import Matching
from grader.judging.marking import Marking
from grader.judging.shared_slips import callers_of_slips, mended, settled, without_bystanders
from grader.judging.verdicts import broken_task, unbound_task
from grader.labs.loading import Assignment
from grader.model.result import Granted, Result, TaskResult
from grader.model.text import Notice
from grader.sandbox.host.box import Sandbox
from grader.scoring import score

if TYPE_CHECKING:
    from grader.repair.suspects import Suspect

Given = Mapping[str, GivenBinding]
T = TypeVar("T")


class _Marked(NamedTuple):
    tasks: list[TaskResult]
    callers: dict[str, list[TaskResult]]  # by task, the failed ones that it calls
    fixes: "dict[str, Suspect]"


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
        self,
        bundle: Bundle,
        team: str = "",
        given: Given | None = None,
        only: Collection[str] = (),
        granted: Granted | None = None,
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
            submission = self.read(bundle)
            result = replace(result, work=submission.work, notices=submission.notices)
            with np.errstate(all="ignore"):
                result = self._run(result, submission, tasks, given or {}, granted or {})
        except Exception:
            note = traceback.format_exc()
            broken = tuple(broken_task(self.checkbook, task, note) for task in tasks)
            result = replace(result, tasks=broken, staff_note=note)
        return score(result, self.assignment.scheme)

    def read(self, bundle: Bundle) -> Submission:
        """With the lab's data, which a student need not hand in."""
        submission = parse(bundle)
        data = self.assignment.given_files | submission.program.data
        return replace(submission, program=replace(submission.program, data=data))

    def _run(
        self, result: Result, submission: Submission, tasks: list[Task], given: Given, granted: Granted
    ) -> Result:
        checkbook, say = self.checkbook, self.checkbook.messages.say
        calls: dict[str, tuple[dict[str, Any], ...]] = {}
        with self._sandbox.open(submission.program, self.assignment.manifest.limits) as session:
            try:
                bench = Bench(
                    checkbook, take_inventory(submission, session, checkbook.messages), self.secret, granted
                )
                marked, markings = self._mark(bench, tasks, given, calls)
                first = self._located(bench, markings, marked)
            except (OutOfTime, Unreadable) as error:
                reason = say("out-of-time" if isinstance(error, OutOfTime) else "unreadable")
                marked = [unbound_task(checkbook, task, Unbound("needs_review", reason)) for task in tasks]
                result, first = replace(result, staff_note=str(error)), _Marked(marked, {}, {})
            loaded, protections = session.loaded, session.protections
        marked = self._with_slips_paid_once(first, submission, given, granted)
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

        return with_findings(result, self.assignment, submission, loaded, calls=calls)

    def _mark(
        self, bench: Bench, tasks: list[Task], given: Given, calls: dict[str, Any]
    ) -> tuple[list[TaskResult], list[Marking]]:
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

        markings, finding = [], Matching(bench)
        for task in tasks:
            bound = guarded(task, partial(finding.bind, task, given.get(task.id)))
            if isinstance(bound, Unbound):
                done[task.id] = unbound_task(self.checkbook, task, bound)
            elif isinstance(bound, Inside):
                if result := guarded(task, partial(credited, bench, task, bound)):
                    done[task.id] = result
            elif bound is not None:
                markings.append(Marking(bench, task, bound))
                calls[task.id] = bound.own_calls if self.secret is not None else ()
        for secret in (False, True):
            for marking in markings:
                guarded(marking.task, partial(marking.run, secret))
        for marking in markings:
            if result := guarded(marking.task, marking.result):
                done[marking.task.id] = result
        return [done[task.id] for task in tasks], markings

    def _located(self, bench: Bench, markings: list[Marking], marked: list[TaskResult]) -> _Marked:
        """The search also runs, unseen, where a caller's mark depends on it."""
        callers = callers_of_slips(markings, marked)
        if not callers and not (self.locates and any(task.outcome == "failed" for task in marked)):
            return _Marked(marked, {}, {})
        from grader.repair.locating import located  # right work never waits for this import

        with_faults, fixes = located(bench, markings, marked)
        callers = without_bystanders(callers, markings, marked, fixes.keys())
        return _Marked(with_faults if self.locates else marked, callers, fixes)

    def _with_slips_paid_once(
        self, first: _Marked, submission: Submission, given: Given, granted: Granted
    ) -> list[TaskResult]:
        mendable = {
            task_id: [first.fixes[each.id] for each in called]
            for task_id, called in first.callers.items()
            if all(each.id in first.fixes for each in called)
        }
        again: dict[str, TaskResult] = {}
        for task_id, fixes in mendable.items():
            work = replace(submission, program=mended(submission.program, fixes))
            with (
                self._sandbox.open(work.program, self.assignment.manifest.limits) as session,
                suppress(OutOfTime, Unreadable),
            ):
                bench = Bench(
                    self.checkbook,
                    take_inventory(work, session, self.checkbook.messages),
                    self.secret,
                    granted,
                )
                marked, markings = self._mark(bench, [self.checkbook.tasks[task_id]], given, {})
                again[task_id] = self._located(bench, markings, marked).tasks[0]
        messages, is_mark = self.checkbook.messages, self.secret is not None
        return [
            settled(
                task,
                first.callers[task.id],
                again,
                messages,
                is_mark,
                task.id in self.assignment.manifest.values,
            )
            if task.id in first.callers
            else task
            for task in first.tasks
        ]
