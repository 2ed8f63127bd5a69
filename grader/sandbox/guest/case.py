"""Answers the judge's calls, and passes the student's evaluations on to it."""

import time
from _thread import allocate_lock
from typing import Any

from grader.sandbox import messages
from grader.sandbox.channel import CALL, Channel
from grader.sandbox.guest import jobs
from grader.sandbox.guest.guard import Guard, fault_of
from grader.sandbox.guest.history import History
from grader.sandbox.guest.output import Output
from grader.sandbox.guest.rewind import Rewinder
from grader.sandbox.messages import Answered, Ask, Fault, Reset

_ORDERS = Ask | Reset
_clock = time.process_time


class Case:
    def __init__(self, history: History, guard: Guard, output: Output, rewinder: Rewinder) -> None:
        self.rewinder = rewinder
        self._history, self._guard, self._output = history, guard, output
        self._turn = allocate_lock()  # a solver may evaluate from several threads
        self._evaluations = 0
        self._was_interrupted = False

    def serve(self, channel: Channel) -> None:
        """Returns when this process can serve no further case."""
        self._channel = channel
        self._guard.last_words = lambda fault: self._answer(None, fault, last=True)
        while True:
            order: Ask | Reset = messages.parse(channel.receive()[1], _ORDERS)
            if isinstance(order, Ask):
                self._perform(order)
                continue
            channel.send(is_fresh := self.rewinder.rewind(self._was_interrupted))
            if not is_fresh:
                return

    def _perform(self, order: Ask) -> None:
        self._evaluations = order.evaluations
        self._began = _clock()
        value, fault = self._guard.run(order.seconds, jobs.perform, order.job, self._history, self._evaluate)
        self._evaluations = 0
        self._was_interrupted |= fault is not None and fault[0] not in ("exception", "evaluations")
        try:
            self._answer(value, fault)
        except (TypeError, ValueError, MemoryError) as error:
            self._answer(None, fault_of(error))

    def _answer(self, value: Any, fault: Fault | None, last: bool = False) -> None:
        self._channel.send(Answered(value, fault, self._output.take(), _clock() - self._began, last).plain())

    def _evaluate(self, index: int, *arguments: Any) -> Any:
        guard = self._guard
        with self._turn:
            if self._evaluations <= 0 or guard.fault:
                guard.stop("evaluations")
            guard.talking = True
            try:
                if len(arguments) == 1:
                    self._channel.send(arguments[0], index)
                else:
                    self._channel.send([index, *arguments], CALL)
                self._evaluations -= 1
                return self._channel.receive()[1]
            finally:
                guard.talking = False
