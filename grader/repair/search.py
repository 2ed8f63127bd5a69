"""Tries the suspects in turn, on public draws, until one makes every check pass or the budget is spent."""

import ast
import heapq
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from grader.repair.passages import Passage
from grader.repair.rehearsal import Allowance, Exercise, Rehearsal, Take
from grader.repair.suspects import Suspect

_MARGIN = 0.65  # of rarity: two slips that are closer than this are as likely as each other
_COMMON = 1.6  # the rarity up to which an edit is worth learning to read its result again
_CLEARLY_LATER = 2.0  # than the turn of a fix
_USUAL, _AMPLE = Allowance(12_000, 3000), Allowance(400_000, 100_000)
# How much later an edit that seemed endless is given longer: soon, if it has passed the check that failed.
_SECOND_CHANCE, _EARLY_SECOND_CHANCE = 2.2, 0.6
_IDLE, _MOST_IDLE, _PROMISING = 0.5, 3.0, -1.0


class _Waiting(NamedTuple):
    turn: float
    rank: int
    is_patient: bool
    suspect: Suspect


@dataclass
class _Lead:
    """The edits of one statement, and what those that were tried say about it."""

    waiting: list[_Waiting] = field(default_factory=list)
    idle: int = 0  # edits that left the failing run as it was
    sways: bool = False  # one did not
    is_promising: bool = False  # one passed the check that failed

    def next_turn(self) -> float:
        delay = _PROMISING * self.is_promising if self.sways else min(_MOST_IDLE, _IDLE * self.idle)
        return self.waiting[0].turn + delay


@dataclass
class Search:
    rehearsal: Rehearsal
    failing: Take
    quick: Allowance  # enough for right code on the exercise that failed, as far as is known
    exercises: list[Exercise]  # the one that failed, then all the others
    bystanders: Callable[[Passage], list[Exercise]]  # of the tasks that pass, and use that passage
    _leads: dict[ast.stmt, _Lead] = field(default_factory=dict)

    def fixes(self, suspects: list[Suspect], budget: float) -> list[Suspect]:
        """The likeliest fix, then those on other lines that are about as likely."""
        end = self.rehearsal.work + budget
        for rank, suspect in enumerate(suspects):
            heapq.heappush(self._lead(suspect).waiting, _Waiting(suspect.turn, rank, False, suspect))
        found: list[Suspect] = []
        tried: set[tuple[Passage, str, bool]] = set()
        while self.rehearsal.work < end and (
            leads := [each for each in self._leads.values() if each.waiting]
        ):
            lead = min(leads, key=_Lead.next_turn)
            turn, rank, is_patient, suspect = heapq.heappop(lead.waiting)
            if found and (is_patient or not _could_rival(suspect, found)):
                continue
            if (key := (*suspect.draft(), is_patient)) in tried:
                continue
            tried.add(key)
            verdict = self.verdict(suspect, is_patient)
            if isinstance(verdict, Suspect):
                found = sorted([*found, verdict], key=lambda each: each.edit.rarity)
            elif verdict.overran and not is_patient:
                wait = _SECOND_CHANCE if verdict.exercise is self.exercises[0] else _EARLY_SECOND_CHANCE
                heapq.heappush(lead.waiting, _Waiting(turn + wait, rank, True, suspect))
        return [each for each in found if each.edit.rarity <= found[0].edit.rarity + _MARGIN]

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
    def _usual(self) -> Allowance:
        return max(self.quick, _USUAL)

    def _may_be_misread(self, suspect: Suspect, setback: Take) -> bool:
        first = self.exercises[0]
        if setback.failure or not any(each.has_learnt_reading for each in first.bound.evidence):
            return False
        is_other_complaint = _complaint(setback) != _complaint(self.failing)
        return setback.exercise is not first or (suspect.edit.rarity <= _COMMON and is_other_complaint)

    def _setback(self, suspect: Suspect, is_patient: bool, quick: Allowance | None = None) -> Take | None:
        text = suspect.draft()
        first, others = (self._usual, _AMPLE) if is_patient else (quick or self.quick, self._usual)
        # Nothing is known of the calls that the failing run never got to.
        further = len(self.failing.replies), others
        take = self.rehearsal.run(self.exercises[0], Take(text, first, further=further))
        self._learn(self._lead(suspect), take)
        if not take.passed or not (take.attempt and take.attempt.passed):  # it must still apply
            return take
        for exercise in [*self.exercises[1:], *self.bystanders(suspect.passage)]:
            if not (take := self.rehearsal.run(exercise, Take(text, others))).passed:
                if exercise in self.exercises:  # it is likely to stop the next near miss too
                    self.exercises.remove(exercise)
                    self.exercises.insert(1, exercise)
                return take
        return None

    def _lead(self, suspect: Suspect) -> _Lead:
        return self._leads.setdefault(suspect.edit.statement, _Lead())

    def _learn(self, lead: _Lead, take: Take) -> None:
        lead.is_promising |= take.passed
        if lead.sways or (take.failure and not take.overran and take.failure != self.failing.failure):
            return
        lead.sways = not take.is_like(self.failing)
        lead.idle += 1


def _could_rival(suspect: Suspect, found: list[Suspect]) -> bool:
    is_elsewhere = all(suspect.where != each.where for each in found)
    is_cleared = suspect.turn > found[0].turn + _CLEARLY_LATER
    return is_elsewhere and not is_cleared and suspect.edit.rarity <= found[0].edit.rarity + _MARGIN


def _complaint(take: Take) -> list[str]:
    """The words of its failure, without the numbers."""
    return re.findall(r"[a-z]{3,}", str(take.attempt and take.attempt.ending))
