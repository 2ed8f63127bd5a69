"""Answers the judge's calls, and passes the student's evaluations on to it."""

import os
import time
from _thread import allocate_lock
from contextlib import suppress
from typing import Any

from grader.sandbox import messages, scratch
from grader.sandbox.channel import CALL, Channel
from grader.sandbox.guest import jobs, surroundings
from grader.sandbox.guest.guard import Guard, fault_of
from grader.sandbox.guest.history import History
from grader.sandbox.guest.output import Output
from grader.sandbox.messages import Answered, Ask, Fault, Reset

_ORDERS = Ask | Reset
_clock = time.process_time


class Case:
    def __init__(
        self,
        history: History,
        namespaces: list[dict[str, Any]],
        guard: Guard,
        output: Output,
        root: str,
        folder: str,
    ) -> None:
        self._history, self.namespaces = history, namespaces
        self._guard, self._output = guard, output
        self._root, self._folder = root, folder
        self._files = self._listing()
        self._turn = allocate_lock()  # a solver may evaluate from several threads
        self._evaluations = 0

    def restore(self) -> None:
        """Undo the settings that student code may have changed."""
        surroundings.restore(self._folder)
        self._output.attach()

    def remove_new_files(self) -> None:
        for path in self._listing() - self._files:
            with suppress(OSError):
                (scratch.remove if os.path.isdir(path) else os.unlink)(path)

    def _listing(self) -> set[str]:
        with suppress(OSError):
            return {entry.path for folder in {self._root, self._folder} for entry in os.scandir(folder)}
        return set()

    def serve(self, channel: Channel) -> None:
        """Returns when the judge ends the case."""
        self._channel = channel
        self._guard.last_words = lambda fault: self._answer(None, fault, last=True)
        while isinstance(order := messages.parse(channel.receive()[1], _ORDERS), Ask):
            self._perform(order)

    def _perform(self, order: Ask) -> None:
        self._evaluations = order.evaluations
        self._began = _clock()
        value, fault = self._guard.run(order.seconds, jobs.perform, order.job, self._history, self._evaluate)
        self._evaluations = 0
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
