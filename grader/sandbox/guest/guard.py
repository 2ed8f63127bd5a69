"""Runs student code under a CPU timer, and says how and where it failed."""

import importlib
import os
import re
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from types import FrameType
from typing import Any, NoReturn, Protocol

from grader.sandbox.guest.output import Output
from grader.sandbox.protocol import places
from grader.sandbox.protocol.contract import FailureKind
from grader.sandbox.protocol.messages import MAX_EXPLANATION, MAX_NAME, Fault

Handler = Callable[[int, FrameType | None], None]

REPEAT_SECONDS = 0.02
MAX_STOPS = 5  # code that swallows this many is not going to let go
RECURSION_LIMIT = 3000  # as in Jupyter
MAX_RECURSION_LIMIT = 100_000

_exit = os._exit
_set_handler = importlib.import_module("_signal").signal  # `signal.signal` adds a slow look-up in an enum
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


class Stop(BaseException):
    """Gets out of the student's code. `except Exception` lets it through."""


class Timer(Protocol):
    def start(self, seconds: float, handler: Handler) -> None:
        """Call `handler` in the main thread after this much CPU, and then again and again."""

    def cancel(self) -> None: ...


class CpuTimer:
    def start(self, seconds: float, handler: Handler) -> None:
        _set_handler(signal.SIGPROF, handler)
        signal.setitimer(signal.ITIMER_PROF, max(seconds, 0.001), REPEAT_SECONDS)

    def cancel(self) -> None:
        signal.setitimer(signal.ITIMER_PROF, 0)


class Guard:
    def __init__(self, timer: Timer, output: Output) -> None:
        self._timer, self._output = timer, output
        self._running = False
        self._stops = 0
        self._seconds = 0.0
        self.fault: Fault | None = None  # why the running code was told to stop
        self.talking = False  # in the middle of a message, which an exception would cut in two
        self.last_words: Callable[[Fault], None] = lambda fault: None

    def run(self, seconds: float, function: Callable[..., Any], *arguments: Any) -> tuple[Any, Fault | None]:
        """The value or the fault. It may be nested, and then `resume` must follow."""
        self.resume(seconds)
        try:
            try:
                value = function(*arguments)
            finally:
                self._running = False
        except BaseException as error:
            self._tidy()
            return None, self.fault or fault_of(error)
        self._tidy()
        return (None, self.fault) if self.fault else (value, None)

    def resume(self, seconds: float) -> None:
        self.fault, self._stops, self._seconds = None, 0, seconds
        self._timer.start(seconds, self._ring)
        self._running = True

    def pause(self) -> None:
        self._running = False
        self._timer.cancel()

    def _tidy(self) -> None:
        # A recursive solver may need the higher limit that its author set; nothing needs a lower one.
        if not RECURSION_LIMIT <= (limit := sys.getrecursionlimit()) <= MAX_RECURSION_LIMIT:
            sys.setrecursionlimit(RECURSION_LIMIT if limit < RECURSION_LIMIT else MAX_RECURSION_LIMIT)
        self.pause()
        self._output.attach()

    def stop(self, kind: FailureKind, message: str = "") -> NoReturn:
        """The fault stands even if the student's code catches the exception."""
        self.fault = self.fault or (kind, "", message, places.innermost(sys._getframe()))
        self._stops += 1
        if self._stops > MAX_STOPS:
            self.pause()
            with suppress(BaseException):
                self.last_words(self.fault)
            _exit(0)
        raise Stop

    def _ring(self, _: int, frame: FrameType | None) -> None:
        if not self._running:
            return
        self.fault = self.fault or ("cpu", "", "", places.innermost(frame))
        if not self.talking:
            self.stop("cpu")

    def exit(self, code: object = 0) -> NoReturn:
        """Stands in for `os._exit`, so that the line can be named."""
        self.stop("exit", f"exit code {code}"[:MAX_EXPLANATION])

    def sleep(self, seconds: float, /) -> None:
        """Stands in for `time.sleep` in cases: a pause for the eye is free, a long one is a hang."""
        if seconds > max(self._seconds, 2.0):
            self.stop("blocked")


def _same_each_run(message: str) -> str:
    """Without the scratch folder's name, or addresses."""
    return _ADDRESS.sub("", message.replace(os.environ.get("HOME", "~") + os.sep, ""))


def fault_of(error: BaseException) -> Fault:
    kind: FailureKind = "exception"
    if isinstance(error, MemoryError):
        kind = "memory"
    elif isinstance(error, SystemExit):
        kind = "exit"
    spot = places.raised_at(error.__traceback__)
    error.__traceback__ = None  # frees what the frames hold, which may be all the memory
    try:
        message = _same_each_run(str(error)[: 4 * MAX_EXPLANATION])[:MAX_EXPLANATION]
    except BaseException:
        message = ""
    return kind, type(error).__name__[:MAX_NAME], message, spot
