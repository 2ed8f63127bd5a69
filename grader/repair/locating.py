"""The stage itself: from marked tasks to the same tasks with their faulty line."""

import traceback
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

from msgspec.structs import replace

from grader.author.case import Failed, OutOfTime
from grader.model.result import TaskResult
from grader.model.text import Text
from grader.repair.model_clues import Agreement, agreement, suggested_kinds
from grader.repair.passages import Passage, passages_of
from grader.repair.rehearsal import NOTED, CallBudget, Exercise, Rehearsal, Take
from grader.repair.screen import Screen
from grader.repair.search import EditSearch
from grader.repair.suspects import FaultClues, Suspect, suspects_of
from grader.repair.wording import fault_words, joined, say

if TYPE_CHECKING:
    from grader.judging.attempt import Bench
    from grader.judging.marking import Marking

TASK_BUDGET, HAND_IN_BUDGET = 12_000, 30_000  # evaluations
LAST_RESORT_SECONDS = 20.0  # of CPU, for code whose every line is slow
_PUBLIC_DRAWS, _FAILURES_COMPARED = 3, 3
_CHEAP = 200  # a failing run that takes less work is not worth comparing with others


@dataclass(frozen=True)
class _Repair:
    fixes: list[Suspect]  # several, when nothing tells which line is at fault
    words: Text


def located(
    bench: "Bench", markings: Sequence["Marking"], tasks: list[TaskResult]
) -> tuple[list[TaskResult], dict[str, Suspect]]:
    """The tasks with their `fault`, `fault_words` and `patch`; and by task, the edit that mends it."""
    results = {task.id: task for task in tasks}
    locator = _Locator(bench, [(each, results[each.task.id]) for each in markings])
    with bench.inventory.session.aside(locator.rehearsal.relay, LAST_RESORT_SECONDS):
        try:
            with suppress(OutOfTime), warnings.catch_warnings(action="ignore"):
                locator.locate(results)
        except Exception:
            note = f"The search for the faulty line broke, which costs no point:\n{traceback.format_exc()}"
            return [_with_note(task, note) for task in tasks], {}
    return list(results.values()), locator.confirmed


def _with_note(task: TaskResult, note: str) -> TaskResult:
    checks = (
        replace(check, staff_note=f"{check.staff_note}\n{note}".strip())
        if check.outcome == "failed"
        else check
        for check in task.checks
    )
    return replace(task, checks=tuple(checks))


class _Locator:
    def __init__(self, bench: "Bench", marked: list[tuple["Marking", TaskResult]]) -> None:
        self._bench, self._marked = bench, marked
        self.rehearsal = Rehearsal(bench)
        self.confirmed: dict[str, Suspect] = {}
        self._program = bench.inventory.submission.program

    def locate(self, results: dict[str, TaskResult]) -> None:
        """Every search comes before any secret case, which the student's code could carry into the words."""
        self._passages = passages_of(self._program)
        repairs: dict[str, _Repair] = {}
        for marking, result in self._marked:
            is_a_value = result.id in self._bench.checkbook.assignment.manifest.values
            if result.outcome == "failed" and not marking.bound.forfeit and not is_a_value:
                earlier = [fix for repair in repairs.values() for fix in repair.fixes]
                if repair := self._search(marking, result, earlier):
                    repairs[result.id] = repair
        for marking, result in self._marked:
            if (repair := repairs.get(result.id)) and self._is_confirmed(marking, result, repair.fixes[0]):
                fix = self.confirmed[result.id] = repair.fixes[0]
                results[result.id] = replace(
                    result,
                    fault=None if repair.fixes[1:] or fix.edit.name else fix.where,
                    fault_words=repair.words,
                    patch=fix.passage.diff(fix.edit.source()) if self._bench.secret is not None else "",
                )

    def _search(self, marking: "Marking", result: TaskResult, earlier: list[Suspect]) -> _Repair | None:
        budget = min(TASK_BUDGET, HAND_IN_BUDGET - self.rehearsal.work)
        failures = self._failures(marking, result) if budget > 0 else []
        if not failures:
            return None
        exercise, failing = min(failures, key=lambda failure: failure[1].work)
        others = [
            each for each in _exercises(marking, result) if (each.check, 0) != (exercise.check, exercise.draw)
        ]
        if exercise.check.is_secret:  # one draw lets through a near miss, which the secret case would refuse
            others += [Exercise(result.id, exercise.check, marking.bound, _PUBLIC_DRAWS + n) for n in (0, 1)]
        checkbook = self._bench.checkbook
        agreed = agreement(checkbook, result.id, failing)
        quick = _quick(failing, agreed)
        screen = Screen(self.rehearsal, failing, quick, agreed)
        search = EditSearch(self.rehearsal, failing, quick, screen, [exercise, *others], self._bystanders)
        # A slip in a function that several tasks share is found once.
        again = {fix.edit: fix for fix in earlier}.values()
        fixes = [verdict for verdict in map(search.verdict, again) if isinstance(verdict, Suspect)]
        if not fixes:
            passed = {each.bound.candidate.where for each, its in self._marked if its.outcome == "passed"}
            clues = FaultClues(
                agreed,
                suggested_kinds(checkbook, result.id, result.diagnoses),
                passed - {marking.bound.candidate.where},
            )
            fixes = search.fixes(suspects_of(self._program, self._passages, failing, clues), budget)
        if len(fixes) > 1:
            return _Repair(fixes, _either(fixes))
        return _Repair(fixes, fault_words(self.rehearsal, exercise, fixes[0])) if fixes else None

    def _failures(self, marking: "Marking", result: TaskResult) -> list[tuple[Exercise, Take]]:
        """The failed checks again, on numbers that the student may see, with notes on the lines that ran."""
        failed = {check.id for check in result.checks if check.outcome == "failed"}
        failures: list[tuple[Exercise, Take]] = []
        for check in (check for check in marking.task.checks if check.id in failed):
            for draw in range(_PUBLIC_DRAWS if check.is_secret else 1):
                exercise = Exercise(result.id, check, marking.bound, draw)
                take = self._noted(exercise)
                if (
                    take.attempt
                    and isinstance(take.attempt.ending, Failed)
                    and take.notes
                    and not take.is_refused
                ):
                    failures.append((exercise, take))
                    break
            if len(failures) == _FAILURES_COMPARED or any(take.work < _CHEAP for _, take in failures):
                break
        return failures

    def _noted(self, exercise: Exercise) -> Take:
        """An evaluation that the judge cannot make ends the case, and loses its notes."""
        take = self.rehearsal.run(exercise, Take(None, NOTED, noting=True))
        if len(take.notes) == len(take.recorded):
            return take
        short = len(take.notes), CallBudget(NOTED.lines, len(take.recorded[-1][1]))
        return self.rehearsal.run(exercise, Take(None, NOTED, noting=True, further=short))

    def _bystanders(self, passage: Passage) -> list[Exercise]:
        return [
            exercise
            for marking, result in self._marked
            if result.outcome == "passed" and self._uses(marking, passage)
            for exercise in _exercises(marking, result)
            if not exercise.check.hidden
        ]

    def _uses(self, marking: "Marking", passage: Passage) -> bool:
        candidate = marking.bound.candidate
        return any(
            passage.holds(each.where) for each in (candidate, *self._bench.inventory.reached(candidate))
        )

    def _is_confirmed(self, marking: "Marking", result: TaskResult, fix: Suspect) -> bool:
        secret = [each for each in _exercises(marking, result, draw=None) if each.check.is_secret]
        with self.rehearsal.reading(marking.bound, fix.is_read_afresh):
            return all(self.rehearsal.run(each, Take(fix.draft())).passed for each in secret)


def _quick(failing: Take, agreed: Agreement | None) -> CallBudget:
    """Twice what the student's code or the model needs, unless the slip itself makes it need far more."""
    shown = 0 if failing.failure else failing.most_evaluations
    evaluations = max(2 * shown, 300)
    if agreed and agreed.needed:
        evaluations = max(min(2 * shown, 6 * agreed.needed), 2 * agreed.needed, 40)
    return CallBudget(max(2 * failing.most_lines, 12 * evaluations, 1000), evaluations)


def _exercises(marking: "Marking", result: TaskResult, draw: int | None = 0) -> list[Exercise]:
    """Of the checks that count in this result, those that did not pass first."""
    outcomes = {check.id: check.outcome for check in result.checks if check.outcome != "not_run"}
    checks = [check for check in marking.task.checks if check.id in outcomes]
    checks.sort(key=lambda check: (check.hidden, outcomes[check.id] == "passed"))
    return [Exercise(result.id, check, marking.bound, draw) for check in checks]


def _either(fixes: list[Suspect]) -> Text:
    places = (
        say("quoted-line", line=fix.where.line, text=fix.edit.code.lines[fix.edit.line - 1].strip())
        for fix in sorted(fixes, key=lambda fix: fix.where.line or 0)
    )
    return say("either", places=joined(*places, by=", "))
