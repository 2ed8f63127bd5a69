"""Passes the student's evaluations on to the judge."""

from _thread import allocate_lock
from typing import Any

from grader.sandbox.guest.guard import Guard
from grader.sandbox.protocol.channel import CALL, REPEATED, Channel


class Evaluator:
    def __init__(self, channel: Channel, guard: Guard) -> None:
        self.allowed = 0  # evaluations, for what is left of this call
        self.answers: dict[int, dict[bytes, bytes]] = {}  # by function, then point
        self._channel, self._guard = channel, guard
        self._turn = allocate_lock()  # a solver may evaluate from several threads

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

    def repeat(self, index: int, point: bytes) -> None:
        """A call whose answer is known: the judge counts and records it, but need not answer."""
        with self._turn:
            self._begin()
            try:
                self.allowed -= 1
                self._channel.send_later(point, index + REPEATED)
            finally:
                self._guard.talking = False

    def _begin(self) -> None:
        if self.allowed <= 0 or self._guard.fault:
            self._guard.stop("evaluations")
        self._guard.talking = True
