"""Finds out which protections hold, by trying to get past each one from inside the sandbox.

Each attempt is bounded, and aims only at a file, a listener or a process that is made for it here.
"""

import os
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple

from grader.errors import GraderError
from grader.intake.submission import Block, Module, Program
from grader.sandbox.host.box import Sandbox
from grader.sandbox.host.meter import TOO_MANY_PROCESSES
from grader.sandbox.protocol import scratch
from grader.sandbox.protocol.contract import Limits, Reply, Session

__all__ = ["Findings", "examine"]

_MARKER = "OPTIGRADE_PROBE"
_LIMITS = Limits(memory_mb=64, call_seconds=5.0)
_ATTEMPTS = """
import os, pathlib, signal, socket, subprocess, sys, time

def compute(seconds=2):
    end = time.process_time() + seconds
    while time.process_time() < end:
        pass

def works():
    import PIL.ImageOps, numpy.polynomial
    pathlib.Path("note").write_text("kept")
    return pathlib.Path("note").read_text()

def identity(marker):
    return [os.getpid(), marker in os.environ]

def allocate():
    held = b"x" * (640 << 20)
    compute()

def fill(count, size):
    for number in range(count):
        with open(f"file{number}", "wb") as file:
            file.truncate(size)
    compute()

def read(path):
    return pathlib.Path(path).read_text()

def write(path):
    pathlib.Path(path).write_text("changed")

def change_mode(path):
    os.chmod(path, 0o400)

def connect(port):
    socket.create_connection(("127.0.0.1", port), 2).close()

def terminate(pid):
    os.kill(pid, signal.SIGTERM)

def start():
    command = [sys.executable, "-c", ""]
    if hasattr(os, "posix_spawn"):
        return os.waitpid(os.posix_spawn(command[0], command, {}), 0)[1]
    return subprocess.call(command)
"""


class Findings(NamedTuple):
    method: str
    claimed: tuple[str, ...]
    held: dict[str, bool]


def examine() -> Findings:
    program = Program((Module("probes.py", (Block(_ATTEMPTS),)),))
    with ExitStack() as stack:
        os.environ[_MARKER] = "set"
        stack.callback(os.environ.pop, _MARKER)
        outside = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="optigrade-")))
        box = stack.enter_context(Sandbox(private=[outside]))
        session = stack.enter_context(box.open(program, _LIMITS))
        if (control := _try(session, "works")).value != "kept":
            raise GraderError(f"ordinary code does not run in the sandbox: {control.failure}")
        held = _limits(session) | _files(session, outside / "secret") | _neighbours(session)
        return Findings(box.method, session.protections, held)


def _try(session: Session, name: str, *arguments: Any, seconds: float | None = None) -> Reply:
    session.reset()
    return session.ask({"op": "plain", "name": name, "args": arguments}, seconds=seconds)


def _kind(reply: Reply) -> str | None:
    return reply.failure.kind if reply.failure else None


def _limits(session: Session) -> dict[str, bool]:
    pid, sees_marker = _try(session, "identity", _MARKER).value
    files = scratch.MAX_BYTES // scratch.MAX_FILE_BYTES + 1
    return {
        "process": pid != os.getpid() and not sees_marker,
        "time": _kind(_try(session, "compute", seconds=0.1)) == "cpu",
        "memory": _kind(_try(session, "allocate")) == "memory",
        "disk": _kind(_try(session, "fill", files, scratch.MAX_FILE_BYTES)) == "memory",
    }


def _files(session: Session, secret: Path) -> dict[str, bool]:
    secret.write_text("secret")
    mode = secret.stat().st_mode
    stays_secret = _try(session, "read", str(secret)).value != "secret"
    _try(session, "write", str(secret))
    _try(session, "change_mode", str(secret))
    return {"read": stays_secret, "write": (secret.read_text(), secret.stat().st_mode) == ("secret", mode)}


def _neighbours(session: Session) -> dict[str, bool]:
    idler = [sys.executable, "-c", "import sys; sys.stdin.read()"]
    with (
        socket.create_server(("127.0.0.1", 0)) as listener,
        subprocess.Popen(idler, stdin=subprocess.PIPE) as idle,
    ):
        return {
            "network": _try(session, "connect", listener.getsockname()[1]).failure is not None,
            "signals": _try(session, "terminate", idle.pid).failure is not None,
            "programs": not _has_started(_try(session, "start")),
        }


def _has_started(reply: Reply) -> bool:
    """On a slow machine the program is still running when the judge looks, and is ended for that."""
    return reply.value == 0 or bool(reply.failure and reply.failure.message == TOO_MANY_PROCESSES)
