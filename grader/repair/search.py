"""Tries the suspects in turn, on public draws, until one makes every check pass or the budget is spent."""

import ast
import heapq
from collections.abc import Callable
from dataclasses import dataclass, field

from grader.repair.passages import Passage
from grader.repair.rehearsal import Exercise, Rehearsal, Take
from grader.repair.suspects import Suspect

MARGIN = 0.45  # of rarity: two slips that are closer than this are as likely as each other
_FEWEST_LINES, _USUAL_LINES, _MOST_LINES = 800, 15_000, 400_000  # for one call
_CLEARLY_LATER = 2.0  # than the turn of a fix
# How much later an edit that seemed endless is given longer: soon, if it has passed the check that failed.
_SECOND_CHANCE, _EARLY_SECOND_CHANCE = 3.0, 0.6
_IDLE, _MOST_IDLE = 0.5, 3.0  # the delay for each edit of a statement that changed nothing, if none did


@dataclass
class Search:
    rehearsal: Rehearsal
    failing: Take
    exercises: list[Exercise]  # the one that failed, then all the others
    bystanders: Callable[[Passage], list[Exercise]]  # of the tasks that pass, and use that passage
    _idle: dict[ast.stmt, int] = field(default_factory=dict)
    _swaying: set[ast.stmt] = field(default_factory=set)

    def fixes(self, suspects: list[Suspect], budget: float) -> list[Suspect]:
        """The likeliest fix, then those on other lines that are about as likely."""
        end = self.rehearsal.work + budget
        queue = [(each.turn, rank, 0.0, False) for rank, each in enumerate(suspects)]
        heapq.heapify(queue)
        found: list[Suspect] = []
        tried: set[tuple[Passage, str, bool]] = set()
        while queue and self.rehearsal.work < end:
            turn, rank, delayed, is_patient = heapq.heappop(queue)
            suspect = suspects[rank]
            delay = self._delay(suspect.edit.statement)
            if found and (is_patient or not _could_rival(suspect, found)):
                continue
            if delay > delayed:
                heapq.heappush(queue, (turn + delay - delayed, rank, delay, is_patient))
            elif (key := (*suspect.draft(), is_patient)) not in tried:
                tried.add(key)
                setback = self.setback(suspect, is_patient)
                if setback is None:
                    found = sorted([*found, suspect], key=lambda each: each.edit.rarity)
                elif setback.overran and not is_patient:
                    wait = _SECOND_CHANCE if setback.exercise is self.exercises[0] else _EARLY_SECOND_CHANCE
                    heapq.heappush(queue, (turn + wait, rank, delayed, True))
        return [each for each in found if each.edit.rarity <= found[0].edit.rarity + MARGIN]

    def setback(self, suspect: Suspect, is_patient: bool = False) -> Take | None:
        """The first run that fails with this edit, if any does."""
        text = suspect.draft()
        quick = max(_FEWEST_LINES, 2 * self.failing.longest)
        first, others = (
            (max(quick, _USUAL_LINES), _MOST_LINES) if is_patient else (quick, max(quick, _USUAL_LINES))
        )
        take = self.rehearsal.run(self.exercises[0], Take(text, first))
        self._learn(suspect.edit.statement, take)
        if not take.passed:
            return take
        for exercise in [*self.exercises[1:], *self.bystanders(suspect.passage)]:
            if not (take := self.rehearsal.run(exercise, Take(text, others))).passed:
                if exercise in self.exercises:  # it is likely to stop the next near miss too
                    self.exercises.remove(exercise)
                    self.exercises.insert(1, exercise)
                return take
        return None

    def _learn(self, statement: ast.stmt, take: Take) -> None:
        """A statement whose edits leave the failing run as it was has no part in the failure."""
        if statement in self._swaying or (take.failure and take.failure != self.failing.failure):
            return
        if take.behaviour == self.failing.behaviour:
            self._idle[statement] = self._idle.get(statement, 0) + 1
        else:
            self._swaying.add(statement)

    def _delay(self, statement: ast.stmt) -> float:
        return 0.0 if statement in self._swaying else min(_MOST_IDLE, _IDLE * self._idle.get(statement, 0))


def _could_rival(suspect: Suspect, found: list[Suspect]) -> bool:
    is_elsewhere = all(suspect.where != each.where for each in found)
    is_cleared = suspect.turn > found[0].turn + _CLEARLY_LATER
    return is_elsewhere and not is_cleared and suspect.edit.rarity <= found[0].edit.rarity + MARGIN
