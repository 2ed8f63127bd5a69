"""Gets the problem's functions of a point from the judge, in packed numbers, with few round trips.

The judge counts and records every evaluation that the student's code makes. With k such functions, its
first k are those given as arguments, and the next k the same found as globals. From 2k on, they come
again, and the answer also holds the next function at that point, which a solver usually wants next.
"""

import math

import numpy as np

from grader.sandbox.guest.evaluator import Evaluator

_MOST_REMEMBERED = 5000  # points, for each function


class Values:
    """For one call. `pure` numbers each function whose values can be remembered."""

    def __init__(self, evaluator: Evaluator, pure: list[int | None], shapes: list[list[int]]) -> None:
        self.wanted: set[int] = set()  # the functions that the call has a stand-in for
        self.is_muted = False
        self.shapes, self.sizes = shapes, [math.prod(shape) for shape in shapes]
        self._evaluator, self._count = evaluator, len(pure)
        self._known = [
            None if number is None else evaluator.answers.setdefault(number, {}) for number in (*pure, None)
        ]

    def at(self, is_global: bool, number: int, point: bytes) -> bytes:
        if self.is_muted:
            return np.ones(self.sizes[number]).tobytes()
        known, index = self._known[number], number + self._count * is_global
        if known is not None and (answer := known.get(point)) is not None:
            self._evaluator.repeat(index, point)
            return answer
        if known is None or len(known) >= _MOST_REMEMBERED:
            return bytes(self._evaluator(index, point))
        following = self._known[number + 1]
        if following is None or number + 1 not in self.wanted:
            known[point] = self._evaluator(index, point)
        else:
            both, size = self._evaluator(index + 2 * self._count, point), 8 * self.sizes[number]
            known[point], following[point] = both[:size], both[size:]
        return known[point]
