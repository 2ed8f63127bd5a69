"""Tries the suspects in turn, on public draws, until one makes every check pass or the budget is spent."""

import ast
import heapq
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count, islice
from typing import NamedTuple

from grader.repair.code import MOVES, Edit
from grader.repair.passages import Passage
from grader.repair.rehearsal import CallBudget, Exercise, Rehearsal, Take
from grader.repair.screen import Glimpse, Screen, are_alike
from grader.repair.statement_edits import names_set, names_used
from grader.repair.suspects import Suspect

_MARGIN = 0.65  # of rarity: two slips that are closer than this are as likely as each other
_COMMON = 1.6  # the rarity up to which an edit is worth learning to read its result again
_RARE = 2.8  # past which an edit gets no benefit of the doubt if it seems to go astray, or never to end
_CLEARLY_LATER = 1.0  # than the turn of a fix
_USUAL, _AMPLE = CallBudget(12_000, 3000), CallBudget(400_000, 100_000)
# How much later an edit that seemed endless is given longer: soon, if it has passed the check that failed.
_SECOND_CHANCE, _EARLY_SECOND_CHANCE = 2.2, 0.3
_DELAYS = {"nearer": -1.5, "open": 0.0, "astray": 2.0}
_FIRST_BATCH, _LARGEST_BATCH = 12, 32
_IDLE_VALUE, _IDLE_TEST = 6, 16  # edits of a statement that change nothing, after which it is left alone
_FOR_RIVALS = 700  # the budget, once a fix is found, for looking at the other lines


class _Waiting(NamedTuple):
    turn: float
    rank: int
    suspect: Suspect
    glimpse: Glimpse
    is_patient: bool = False


@dataclass
class EditSearch:
    rehearsal: Rehearsal
    failing: Take
    quick: CallBudget  # enough for right code on the exercise that failed, as far as is known
    screen: Screen
    exercises: list[Exercise]  # the one that failed, then all the others
    bystanders: Callable[[Passage], list[Exercise]]  # of the tasks that pass, and use that passage
    _found: list[_Waiting] = field(default_factory=list)
    _waiting: list[_Waiting] = field(default_factory=list)
    _idle: Counter[ast.stmt] = field(default_factory=Counter)  # its edits that changed nothing
    _swaying: set[ast.stmt] = field(default_factory=set)  # one did
    _ranks: Iterator[int] = field(default_factory=count)

    def fixes(self, suspects: Iterator[Suspect], budget: float) -> list[Suspect]:
        """The likeliest fix, then those on other lines that are about as likely. `suspects` come in turn."""
        end, size, reached = self.rehearsal.work + budget, _FIRST_BATCH, -float("inf")
        hopeless: set[bytes] = set()  # results that the first check has refused
        wanted = self._worth_screening(suspects)
        while self.rehearsal.work < end and (self._waiting or reached < float("inf")):
            if not self._waiting or self._waiting[0].turn > reached:
                reached, size = self._screen(list(islice(wanted, size))), min(2 * size, _LARGEST_BATCH)
                continue
            each = heapq.heappop(self._waiting)
            if each.glimpse.digest in hopeless or (self._found and not self._is_rival(each)):
                continue
            verdict = self.verdict(each.suspect, each.is_patient)
            if isinstance(verdict, Suspect):
                self._found.append(each._replace(suspect=verdict))
                self._found.sort(key=lambda fix: (fix.suspect.edit.is_roundabout, fix.suspect.edit.rarity))
                self._waiting = sorted(rest._replace(turn=rest.suspect.edit.rarity) for rest in self._waiting)
                end = self.rehearsal.work + _FOR_RIVALS * (4 if self._is_in_doubt else 1)
            elif verdict.overran and not each.is_patient and each.suspect.edit.rarity <= _RARE:
                wait = _SECOND_CHANCE if verdict.exercise is self.exercises[0] else _EARLY_SECOND_CHANCE
                heapq.heappush(self._waiting, each._replace(turn=each.turn + wait, is_patient=True))
            elif each.glimpse.ending == "returns" and self._is_one_call(verdict):
                hopeless.add(each.glimpse.digest)
        found = [each.suspect for each in self._found]
        direct = [each for each in found if not each.edit.is_roundabout] or found
        return [each for each in direct if each.edit.rarity <= direct[0].edit.rarity + _MARGIN]

    @property
    def _is_in_doubt(self) -> bool:
        """The best fix so far may only make up for the slip, and be unlike the true one."""
        return self._found[0].suspect.edit.is_roundabout

    def _worth_screening(self, suspects: Iterator[Suspect]) -> Iterator[Suspect]:
        seen = set()
        for suspect in suspects:
            if self._found and suspect.turn > self._found[0].suspect.turn + _CLEARLY_LATER * (
                1 + self._is_in_doubt
            ):
                return
            if self._is_as_likely(suspect) and self._may_sway(suspect.edit) and suspect.draft() not in seen:
                seen.add(suspect.draft())
                yield suspect

    def _screen(self, batch: list[Suspect]) -> float:
        """Gives the turn up to which every suspect has been screened."""
        if not batch:
            return float("inf")
        for suspect, prospect in zip(batch, self.screen.prospects(batch), strict=True):
            if prospect.glimpse.ending == "same":
                self._idle[suspect.edit.statement] += 1
            elif prospect.glimpse.ending != "breaks" and suspect.edit.kind not in MOVES:
                self._swaying.add(suspect.edit.statement)
            is_long_shot = prospect.outlook == "astray" and suspect.edit.rarity > _RARE
            if prospect.outlook != "useless" and not is_long_shot:
                turn = suspect.turn + _DELAYS[prospect.outlook]
                heapq.heappush(self._waiting, _Waiting(turn, next(self._ranks), suspect, prospect.glimpse))
        return batch[-1].turn

    def _is_one_call(self, setback: Take) -> bool:
        """Whether the glimpse showed all that the check refused."""
        return setback.exercise is self.exercises[0] and len(setback.replies) == 1 == len(
            self.failing.recorded
        )

    def _may_sway(self, edit: Edit) -> bool:
        patience = _IDLE_TEST if isinstance(edit.statement, ast.If | ast.While) else _IDLE_VALUE
        is_idle = edit.statement not in self._swaying and self._idle[edit.statement] >= patience
        return (
            not is_idle
            or edit.kind in MOVES
            or edit.rarity <= (_RARE if edit.kind == "variable" else _COMMON)
        )

    def _is_as_likely(self, suspect: Suspect) -> bool:
        """As the fixes that have been found, and on another line."""
        return not self._found or (
            suspect.edit.rarity <= self._found[0].suspect.edit.rarity + _MARGIN
            and all(suspect.where != each.suspect.where for each in self._found)
        )

    def _is_rival(self, each: _Waiting) -> bool:
        best, statement = self._found[0], each.suspect.edit.statement
        if (each.is_patient and not best.is_patient) or not self._is_as_likely(each.suspect):
            return False
        if (edit := best.suspect.edit).is_roundabout:  # then the slip is where that variable should be set
            stale = {edit.name} if edit.name else names_set(edit.statement)
            return isinstance(statement, ast.Assign) and not stale.isdisjoint(names_used(statement))
        return are_alike(best.glimpse, each.glimpse)

    def verdict(self, suspect: Suspect, is_patient: bool = False) -> Suspect | Take:
        """The fix, or else the first run that fails with this edit."""
        bound = self.exercises[0].bound
        with self.rehearsal.reading(bound):
            setback = self._setback(suspect, is_patient)
        if setback is None or not self._may_be_misread(suspect, setback):
            return setback or replace(suspect, is_read_afresh=False)
        with self.rehearsal.reading(bound, afresh=True):
            return self._setback(suspect, is_patient, self._usual) or replace(suspect, is_read_afresh=True)

    @property
    def _usual(self) -> CallBudget:
        return max(self.quick, _USUAL)

    def _may_be_misread(self, suspect: Suspect, setback: Take) -> bool:
        first = self.exercises[0]
        if setback.failure or not any(each.has_learnt_reading for each in first.bound.evidence):
            return False
        is_other_complaint = _complaint(setback) != _complaint(self.failing)
        return setback.exercise is not first or (suspect.edit.rarity <= _COMMON and is_other_complaint)

    def _setback(self, suspect: Suspect, is_patient: bool, quick: CallBudget | None = None) -> Take | None:
        text = suspect.draft()
        first, others = (self._usual, _AMPLE) if is_patient else (quick or self.quick, self._usual)
        # Nothing is known of the calls that the failing run never got to.
        further = len(self.failing.replies), others
        take = self.rehearsal.run(self.exercises[0], Take(text, first, further=further))
        if not take.passed or not (take.attempt and take.attempt.passed):  # it must still apply
            return take
        for exercise in [*self.exercises[1:], *self.bystanders(suspect.passage)]:
            if not (take := self.rehearsal.run(exercise, Take(text, others))).passed:
                if exercise in self.exercises:  # it is likely to stop the next near miss too
                    self.exercises.remove(exercise)
                    self.exercises.insert(1, exercise)
                return take
        return None


def _complaint(take: Take) -> list[str]:
    """The words of its failure, without the numbers."""
    return re.findall(r"[a-z]{3,}", str(take.attempt and take.attempt.ending))
