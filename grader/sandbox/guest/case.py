"""Answers the judge's calls."""

import time
from typing import Any

from grader.sandbox.guest import jobs
from grader.sandbox.guest.evaluator import Evaluator
from grader.sandbox.guest.guard import Guard, fault_of
from grader.sandbox.guest.history import History
from grader.sandbox.guest.output import Output
from grader.sandbox.guest.rewind import Rewinder
from grader.sandbox.protocol import messages
from grader.sandbox.protocol.channel import Channel
from grader.sandbox.protocol.messages import Answered, Ask, Fault, Reset
from grader.sandbox.protocol.wire import encode_plain

_clock = time.process_time


class CaseServer:
    def __init__(self, history: History, guard: Guard, output: Output, rewinder: Rewinder) -> None:
        self.rewinder = rewinder
        self._history, self._guard, self._output = history, guard, output
        self._was_interrupted = False

    def serve(self, channel: Channel) -> None:
        """Returns when this process can serve no further case."""
        self._channel, self._evaluator = channel, Evaluator(channel, self._guard)
        self._guard.last_words = lambda fault: self._answer(None, fault, last=True)
        while True:
            order: Ask | Reset = messages.parse(channel.receive()[1], Ask, Reset)
            if isinstance(order, Ask):
                self._perform(order)
                continue
            channel.send(is_fresh := self.rewinder.rewind(self._was_interrupted))
            if not is_fresh:
                return

    def _perform(self, order: Ask) -> None:
        self._evaluator.allowed = order.evaluations
        self._began = _clock()
        value, fault = self._guard.run(order.seconds, jobs.perform, order.job, self._history, self._evaluator)
        self._evaluator.allowed = 0
        self._was_interrupted |= fault is not None and fault[0] not in ("exception", "evaluations")
        try:
            self._answer(value, fault)
        except (TypeError, ValueError, MemoryError) as error:
            self._answer(None, fault_of(error))

    def _answer(self, value: Any, fault: Fault | None, last: bool = False) -> None:
        answer = Answered(value, fault, self._output.take(), _clock() - self._began, last)
        self._channel.send(answer.plain(), encode=encode_plain)
