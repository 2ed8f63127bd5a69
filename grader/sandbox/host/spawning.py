"""The judge's side of the portable path: a fresh interpreter for each hand-in, which serves all its cases."""

import os
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO, Any

import psutil

from grader.sandbox.host import launch
from grader.sandbox.host.processes import TICK, Host
from grader.sandbox.protocol.channel import Channel


def _start(entry: str, folder: str, **streams: Any) -> "subprocess.Popen[bytes]":
    """Out of reach of Ctrl-C, which is for the judge to handle."""
    return subprocess.Popen(
        launch.command(entry, folder),
        env=launch.environment(folder),
        cwd=os.path.dirname(folder),  # Windows cannot remove a process's current folder
        stdin=subprocess.PIPE,
        bufsize=0,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        **streams,
    )


class Spawner:
    def __init__(self, folder: str) -> None:
        self.folder = folder
        self._janitor = _start("janitor", folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self._spare: SpawnedHost | None = SpawnedHost(self)

    def start(self, libraries: Sequence[str], waiting: Callable[[], None]) -> Host:
        host, self._spare = self._spare or SpawnedHost(self), None
        host.connect(waiting)
        return host

    def entrust(self, pid: int) -> None:
        """Have the janitor end this process if we die; a negative id takes that back."""
        assert self._janitor.stdin is not None
        with suppress(OSError, ValueError):
            self._janitor.stdin.write(f"{pid}\n".encode())

    def close(self) -> None:
        spare, self._spare = self._spare, None
        if spare is not None:
            spare.close()
        if self._janitor.returncode is None:
            self._janitor.communicate()


class SpawnedHost(Host):
    # On Windows, a virtual environment's python.exe starts the real one, and a console may come with it.
    expected_processes = 3 if sys.platform == "win32" else 1

    def __init__(self, spawner: Spawner) -> None:
        super().__init__(spawner.folder)
        self._spawner = spawner
        self._process = _start("spawned", spawner.folder, stdout=subprocess.PIPE, stderr=self._log)
        self.pid = self._process.pid
        spawner.entrust(self.pid)
        assert self._process.stdin is not None
        assert self._process.stdout is not None
        self._pipes = _Pipes(self._process.stdout, self._process.stdin)
        self._alive = True

    def connect(self, waiting: Callable[[], None]) -> None:
        self.channel = Channel(self._pipes.read, self._pipes.write, waiting)

    def members(self) -> list[int]:
        with suppress(psutil.Error):
            return [self.pid, *(child.pid for child in psutil.Process(self.pid).children(recursive=True))]
        return []

    def begin_case(self, expendable: bool) -> Channel:
        return self.channel

    def end_case(self, force: bool) -> bool:
        return False

    def running_student_code(self) -> list[int]:
        return [self.pid]

    def kill(self) -> int | None:
        if self._alive:
            self._alive = False
            if self._pipes.ended:  # let it finish dying, for the sake of its exit code
                with suppress(subprocess.TimeoutExpired):
                    self._process.wait(1)
            for pid in self.members() if self._process.returncode is None else ():
                with suppress(psutil.Error):
                    psutil.Process(pid).kill()
            self._process.wait()
            self._spawner.entrust(-self.pid)
            self._pipes.close()
        return self._process.returncode


class _Pipes:
    """Windows cannot wait on a pipe for a limited time, so threads do the waiting."""

    def __init__(self, source: IO[bytes], sink: IO[bytes]) -> None:
        self._incoming: queue.Queue[bytes] = queue.Queue(maxsize=16)
        self._outgoing: queue.Queue[bytes] = queue.Queue(maxsize=16)
        self._closed = self.ended = False
        threading.Thread(target=self._pull, args=[source], daemon=True).start()
        threading.Thread(target=self._push, args=[sink], daemon=True).start()

    def read(self, _: int) -> bytes:
        try:
            data = b"" if self.ended else self._incoming.get(timeout=TICK)
        except queue.Empty:
            raise BlockingIOError from None
        self.ended = not data
        return data

    def write(self, data: bytes) -> int:
        try:
            self._outgoing.put(data, timeout=TICK)
        except queue.Full:
            raise BlockingIOError from None
        return len(data)

    def close(self) -> None:
        self._closed = True
        with suppress(queue.Full):
            self._outgoing.put_nowait(b"")
        with suppress(queue.Empty):
            while True:
                self._incoming.get_nowait()

    def _pull(self, source: IO[bytes]) -> None:
        with suppress(OSError), source:
            while not self._closed and (data := source.read(1 << 16)):
                self._incoming.put(data)
        self._incoming.put(b"")

    def _push(self, sink: IO[bytes]) -> None:
        with suppress(OSError), sink:
            while rest := memoryview(self._outgoing.get()):
                while rest:
                    rest = rest[sink.write(rest) :]
