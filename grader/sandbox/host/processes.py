"""What a session needs of a hand-in's processes, whether they are forked or spawned."""

import os
import re
import signal
import sys
import tempfile
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Protocol

from grader.sandbox.protocol import scratch

if TYPE_CHECKING:
    from grader.sandbox.protocol.channel import Channel

TICK = 0.05  # seconds between two looks at a busy guest
START_SECONDS = 300  # for our own code to start, on a machine however slow


class Host(ABC):
    """The process that loads one hand-in, with whatever it starts."""

    pid: int
    channel: "Channel"
    expected_processes: int

    def __init__(self, parent: str) -> None:
        self._folder = tempfile.mkdtemp(dir=parent)
        self.scratch = os.path.join(self._folder, "work")
        os.mkdir(self.scratch)
        # The guest's standard error: our own start-up errors, then only the stacks that faulthandler dumps.
        self._log = open(os.path.join(self._folder, "log"), "a+b", buffering=0)  # noqa: SIM115

    @abstractmethod
    def members(self) -> list[int]:
        """The ids of its processes."""

    @abstractmethod
    def begin_case(self, expendable: bool) -> "Channel":
        """An `expendable` host may serve cases itself, and is then lost with the first that goes wrong."""

    @abstractmethod
    def end_case(self, force: bool) -> bool:
        """End the process that runs cases, by `force` if it will not exit. False if the host must go too."""

    @abstractmethod
    def running_student_code(self) -> list[int]: ...

    @abstractmethod
    def kill(self) -> int | None:
        """End all its processes, and give the host's exit code, or None if we could not learn it."""

    def close(self) -> None:
        self.kill()
        self._log.close()
        scratch.remove(self._folder)

    def await_exit(self) -> None:
        """It has hung up, and is about to leave: killing it now would hide its exit code."""
        import psutil

        deadline = time.monotonic() + 1
        with suppress(psutil.Error):
            while psutil.Process(self.pid).status() != psutil.STATUS_ZOMBIE and time.monotonic() < deadline:
                time.sleep(0.002)

    def ask_for_stack(self) -> None:
        """It works even in the middle of a long call to C, though not on Windows."""
        if sys.platform == "win32":
            return
        self.read_log()
        for pid in self.running_student_code():
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGUSR1)
        size, deadline = 0, time.monotonic() + 1
        while time.monotonic() < deadline:
            time.sleep(0.01)
            previous, size = size, os.fstat(self._log.fileno()).st_size
            if size == previous > 0:
                return

    def read_log(self) -> str:
        """What was written since the last reading."""
        self._log.seek(0)
        text = self._log.read(1 << 16).decode(errors="replace")
        self._log.truncate(0)
        return text

    def last_stack(self) -> list[tuple[str, int]]:
        """File names and lines, innermost first."""
        frames = re.findall(r'File "([^"\n]{1,100})", line (\d{1,9})', self.read_log())
        return [(name, int(line)) for name, line in frames]


class Launcher(Protocol):
    def start(self, libraries: Sequence[str], waiting: Callable[[], None]) -> Host:
        """A host that waits for `Confine`. Its channels call `waiting` at each tick without news."""

    def close(self) -> None: ...
