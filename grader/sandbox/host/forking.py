"""The judge's side of the Linux path: a warm template forks a host, which serves cases or forks for them."""

import os
import select
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from grader.errors import GraderError
from grader.sandbox.guest.libraries import PYPLOT
from grader.sandbox.host import launch
from grader.sandbox.host.processes import TICK, Host
from grader.sandbox.host.template import Template
from grader.sandbox.protocol.messages import IN_A_FORK, IN_PLACE

if TYPE_CHECKING:
    from grader.sandbox.protocol.channel import Channel


_TICK_MS = round(TICK * 1000)
_BARE, _PLOTS, _ANYTHING = range(3)  # what a template may load beyond NumPy


class Forker:
    """Starts the template, and starts it again if it is lost."""

    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._launch()

    def _launch(self) -> None:
        os.makedirs(self._folder, mode=0o700, exist_ok=True)
        root, theirs = Template.pair(self._folder)
        self._templates = {_BARE: root}
        with theirs, open(os.path.join(self._folder, "log"), "wb") as log:
            self._process = subprocess.Popen(
                launch.command("template", self._folder),
                env=launch.environment(self._folder),
                cwd=self._folder,
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                stderr=log,
                start_new_session=True,  # it must outlive a signal to our group, to clean up after us
            )

    def start(self, libraries: Sequence[str], waiting: Callable[[], None]) -> Host:
        if any(template.is_lost() for template in self._templates.values()):
            self.close()
            self._launch()
        weight = _BARE if not libraries else _PLOTS if list(libraries) == [PYPLOT] else _ANYTHING
        if weight not in self._templates:
            lighter = max(each for each in self._templates if each < weight)
            self._templates[weight] = self._templates[lighter].branch()
        return ForkedHost(self._templates[weight], libraries, waiting)

    def close(self) -> None:
        for template in self._templates.values():
            template.hang_up()
        self._process.terminate()
        self._process.wait()


class ForkedHost(Host):
    """Its processes are those of its group, which seccomp does not let them leave."""

    def __init__(self, template: Template, libraries: Sequence[str], waiting: Callable[[], None]) -> None:
        super().__init__(template.folder)
        self._template = template
        self._waiting = waiting
        self._case: _Link | None = None
        self._alive = True
        self._serves_in_place = True
        self._socket, theirs = socket.socketpair()
        with theirs:
            theirs.setblocking(True)
            self.pid = template.request({"fork": list(libraries)}, [theirs.fileno(), self._log.fileno()])
        self.channel = _Link(self._socket.fileno(), self._socket.fileno()).channel(waiting)
        self.expected_processes = 1

    def members(self) -> list[int]:
        return [pid for pid in map(int, filter(str.isdigit, os.listdir("/proc"))) if _group(pid) == self.pid]

    def begin_case(self, expendable: bool) -> "Channel":
        """Pipes, because an exchange over them takes a third less time than over a socket."""
        self._serves_in_place, self.expected_processes = expendable, 1 if expendable else 2
        (reading, their_writing), (their_reading, writing) = os.pipe(), os.pipe()
        self._case = _Link(reading, writing)
        with suppress(OSError):  # if the host is dead, the channel will say so
            socket.send_fds(
                self._socket, [IN_PLACE if expendable else IN_A_FORK], [their_reading, their_writing]
            )
        os.close(their_reading)
        os.close(their_writing)
        return self._case.channel(self._waiting)

    def end_case(self, force: bool) -> bool:
        if self._case is None:
            return True
        usable = not self._serves_in_place and (not force or self._kill_case(self._case))
        self._case.close()
        self._case = None
        return usable

    def _kill_case(self, link: "_Link") -> bool:
        for pid in self.running_student_code():
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        # A host that hangs up has reaped the case, and is ready for another.
        return link.hangs_up() and self.members() == [self.pid] and _state(self.pid) in "RSD"

    def running_student_code(self) -> list[int]:
        return [pid for pid in self.members() if pid != self.pid or self._serves_in_place]

    def kill(self) -> int | None:
        if not self._alive:
            return None
        self._alive = False
        with suppress(ProcessLookupError):
            os.killpg(self.pid, signal.SIGKILL)
        self.end_case(force=False)
        self._socket.close()
        with suppress(GraderError):
            return self._template.request({"reap": self.pid})
        return None


class _Link:
    """Our ends of a byte stream. Reading and writing raise BlockingIOError after a tick without progress."""

    def __init__(self, reading: int, writing: int) -> None:
        self._reading, self._writing = reading, writing
        os.set_blocking(reading, False)
        os.set_blocking(writing, False)
        self._readable, self._writable = select.poll(), select.poll()
        self._readable.register(reading, select.POLLIN)
        self._writable.register(writing, select.POLLOUT)

    def channel(self, waiting: Callable[[], None]) -> "Channel":
        from grader.sandbox.protocol.channel import Channel

        return Channel(self._read, self._write, waiting)

    def _read(self, size: int) -> bytes:
        self._readable.poll(_TICK_MS)
        return os.read(self._reading, size)

    def _write(self, data: bytes) -> int:
        try:
            return os.write(self._writing, data)
        except BlockingIOError:
            self._writable.poll(_TICK_MS)
            raise

    def hangs_up(self) -> bool:
        deadline = time.monotonic() + 2
        while time.monotonic() < deadline:
            with suppress(BlockingIOError):
                if not self._read(1 << 16):
                    return True
        return False

    def close(self) -> None:
        os.close(self._reading)
        os.close(self._writing)


def _group(pid: int) -> int | None:
    try:
        return os.getpgid(pid)
    except OSError:
        return None


def _state(pid: int) -> str:
    with suppress(OSError), open(f"/proc/{pid}/stat", "rb") as status:
        return status.read().rpartition(b")")[2].split()[0].decode()
    return "X"
