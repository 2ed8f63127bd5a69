"""The host on the portable path: no fork and no timer signal, so cases take turns in one process."""

import _thread
import os
import signal
import sys
import threading
import time
from contextlib import suppress

from grader.sandbox.guest import host, surroundings
from grader.sandbox.guest.guard import REPEAT_SECONDS, Handler

_clock, _exit = time.process_time, os._exit


class ThreadTimer:
    def __init__(self) -> None:
        self._deadline: float | None = None
        self._thread = threading.Thread(target=self._watch, daemon=True)

    def start(self, seconds: float, handler: Handler) -> None:
        if self._thread.ident is None:  # not sooner: a thread from before the confinement would escape it
            self._thread.start()
        signal.signal(signal.SIGINT, handler)
        self._deadline = _clock() + seconds

    def cancel(self) -> None:
        self._deadline = None

    def _watch(self) -> None:
        while True:
            surroundings.real_sleep(REPEAT_SECONDS)
            with suppress(MemoryError):
                if (deadline := self._deadline) is not None and _clock() > deadline:
                    _thread.interrupt_main()


def main(folder: str) -> None:
    channel = host.channel_on(*_take_standard_streams())
    host.prepare()
    with suppress(EOFError):
        host.load(channel, ThreadTimer(), forks=False).serve(channel)
    _exit(0)


def _take_standard_streams() -> tuple[int, int]:
    pipes = os.dup(0), os.dup(1)
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    if sys.platform == "win32":
        import msvcrt

        for pipe in pipes:
            msvcrt.setmode(pipe, os.O_BINARY)
    return pipes
