"""The judge's side of the Linux path: a warm template forks a host, which forks each case."""

import json
import os
import signal
import socket
import struct
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from grader.errors import GraderError
from grader.sandbox import launch
from grader.sandbox.processes import START_SECONDS, TICK, Host

if TYPE_CHECKING:
    from grader.sandbox.channel import Channel


class Template:
    def __init__(self, folder: str) -> None:
        self.folder = folder
        self._launch()

    def _launch(self) -> None:
        os.makedirs(self.folder, mode=0o700, exist_ok=True)
        self._control, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self._control.settimeout(START_SECONDS)
        with theirs, open(os.path.join(self.folder, "log"), "wb") as log:
            self._process = subprocess.Popen(
                launch.command("template", self.folder),
                env=launch.environment(self.folder),
                cwd=self.folder,
                stdin=theirs,
                stdout=subprocess.DEVNULL,
                stderr=log,
                start_new_session=True,  # it must outlive a signal to our group, to clean up after us
            )

    def start(self, libraries: Sequence[str], waiting: Callable[[], None]) -> Host:
        if self._process.poll() is not None or self._control.fileno() < 0:
            self._control.close()
            self._launch()
        return ForkedHost(self, libraries, waiting)

    def request(self, order: dict[str, Any], descriptors: Sequence[int] = ()) -> int:
        try:
            socket.send_fds(self._control, [json.dumps(order).encode()], descriptors)
            return int(self._control.recv(64))
        except (OSError, ValueError):
            raise GraderError(f"the sandbox's template process stopped: {self._last_words()}") from None
        except BaseException:  # interrupted: a late answer must not be taken for the next one
            self.close()
            raise

    def _last_words(self) -> str:
        with suppress(OSError, IndexError), open(os.path.join(self.folder, "log"), errors="replace") as log:
            return log.readlines()[-1].strip()
        return "it was killed"

    def close(self) -> None:
        with suppress(OSError):
            self._control.shutdown(socket.SHUT_RDWR)
        self._control.close()
        self._process.terminate()
        self._process.wait()


class ForkedHost(Host):
    """Its processes are those of its group, which seccomp does not let them leave."""

    def __init__(self, template: Template, libraries: Sequence[str], waiting: Callable[[], None]) -> None:
        super().__init__(template.folder)
        self._template = template
        self._waiting = waiting
        self._case: socket.socket | None = None
        self._alive = True
        self._socket, theirs = _socket_pair()
        with theirs:
            self.pid = template.request({"fork": list(libraries)}, [theirs.fileno(), self._log.fileno()])
        self.channel = self._channel(self._socket)
        self.expected_processes = 1

    def _channel(self, link: socket.socket) -> "Channel":
        from grader.sandbox.channel import Channel

        return Channel(link.recv, link.send, self._waiting)

    def members(self) -> list[int]:
        return [pid for pid in map(int, filter(str.isdigit, os.listdir("/proc"))) if _group(pid) == self.pid]

    def begin_case(self) -> "Channel":
        self.expected_processes = 2
        self._case, theirs = _socket_pair()
        with theirs, suppress(OSError):  # if the host is dead, the channel will say so
            socket.send_fds(self._socket, [b"+"], [theirs.fileno()])
        return self._channel(self._case)

    def end_case(self, force: bool) -> bool:
        if self._case is None:
            return True
        usable = not force or self._kill_case(self._case)
        self._case.close()
        self._case = None
        return usable

    def _kill_case(self, link: socket.socket) -> bool:
        for pid in self.running_student_code():
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        # A host that hangs up has reaped the case, and is ready for another.
        return _closes(link) and self.members() == [self.pid] and _state(self.pid) in "RSD"

    def running_student_code(self) -> list[int]:
        return [pid for pid in self.members() if pid != self.pid or self._case is None]

    def kill(self) -> int | None:
        if not self._alive:
            return None
        self._alive = False
        with suppress(ProcessLookupError):
            os.killpg(self.pid, signal.SIGKILL)
        for link in filter(None, (self._case, self._socket)):
            link.close()
        with suppress(GraderError):
            return self._template.request({"reap": self.pid})
        return None


def _socket_pair() -> tuple[socket.socket, socket.socket]:
    """Ours times out in the kernel: `settimeout` would add a `poll` to each of thousands of calls."""
    ours, theirs = socket.socketpair()
    ours.setblocking(True)
    theirs.setblocking(True)
    for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
        ours.setsockopt(socket.SOL_SOCKET, option, struct.pack("ll", 0, int(TICK * 1e6)))
    return ours, theirs


def _closes(link: socket.socket, seconds: float = 1.0) -> bool:
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        try:
            if not link.recv(1 << 16):
                return True
        except BlockingIOError:
            continue
        except OSError:
            return True
    return False


def _group(pid: int) -> int | None:
    try:
        return os.getpgid(pid)
    except OSError:
        return None


def _state(pid: int) -> str:
    with suppress(OSError), open(f"/proc/{pid}/stat", "rb") as status:
        return status.read().rpartition(b")")[2].split()[0].decode()
    return "X"
