"""Gets f, ∇f and ∇²f from the judge, in packed numbers, with as few round trips as can be.

The judge counts and records every evaluation that the student's code makes. Its functions 0 to 2 are
the three given as arguments, and 3 to 5 the same found as globals. From 6 on, they come again, and
the answer also holds the next derivative at that point, which a solver usually wants next.
"""

import numpy as np

from grader.sandbox.guest.evaluator import Evaluator

AS_GLOBALS, _WITH_THE_NEXT = 3, 6
_MOST_REMEMBERED = 5000  # points, for each function


class Values:
    """For one call. `pure` numbers each of the three functions whose values can be remembered."""

    def __init__(self, evaluator: Evaluator, pure: list[int | None]) -> None:
        self.wanted: set[int] = set()  # the orders that the call has a stand-in for
        self.is_muted = False
        self._evaluator = evaluator
        self._known = [
            None if number is None else evaluator.answers.setdefault(number, {}) for number in (*pure, None)
        ]

    def at(self, offset: int, order: int, point: bytes) -> bytes:
        if self.is_muted:
            return np.ones(2**order).tobytes()
        known, index = self._known[order], offset + order
        if known is not None and (answer := known.get(point)) is not None:
            self._evaluator.repeat(index, point)
            return answer
        if known is None or len(known) >= _MOST_REMEMBERED:
            return bytes(self._evaluator(index, point))
        following = self._known[order + 1]
        if following is None or order + 1 not in self.wanted:
            known[point] = self._evaluator(index, point)
        else:
            both, size = self._evaluator(index + _WITH_THE_NEXT, point), 8 << order
            known[point], following[point] = both[:size], both[size:]
        return known[point]
