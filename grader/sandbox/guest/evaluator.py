"""Passes the student's evaluations on to the judge."""

from _thread import allocate_lock
from typing import Any

from grader.sandbox.channel import CALL, REPEATED, Channel
from grader.sandbox.guest.guard import Guard

_MOST_REMEMBERED = 20_000


class Evaluator:
    def __init__(self, channel: Channel, guard: Guard) -> None:
        self.allowed = 0  # evaluations, for what is left of this call
        self._channel, self._guard = channel, guard
        self._turn = allocate_lock()  # a solver may evaluate from several threads
        self._answers: dict[tuple[int, int, bytes], bytes] = {}

    def __call__(self, index: int, *arguments: Any) -> Any:
        """Calls the judge's function of that number."""
        with self._turn:
            self._begin()
            try:
                if len(arguments) == 1:
                    self._channel.send(arguments[0], index)
                else:
                    self._channel.send([index, *arguments], CALL)
                self.allowed -= 1
                return self._channel.receive()[1]
            finally:
                self._guard.talking = False

    def at(self, problem: int, index: int, point: bytes) -> bytes:
        """The same, in packed numbers. The judge counts and records a repeat, but need not answer it."""
        with self._turn:
            self._begin()
            try:
                self.allowed -= 1
                if (answer := self._answers.get(key := (problem, index, point))) is not None:
                    self._channel.send_later(point, index + REPEATED)
                    return answer
                self._channel.send(point, index)
                answer = bytes(self._channel.receive()[1])
                if len(self._answers) < _MOST_REMEMBERED:
                    self._answers[key] = answer
                return answer
            finally:
                self._guard.talking = False

    def _begin(self) -> None:
        if self.allowed <= 0 or self._guard.fault:
            self._guard.stop("evaluations")
        self._guard.talking = True
