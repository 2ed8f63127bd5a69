"""Each attempt aims at a file, a listener or a process that the test itself made."""

import os
import socket
import subprocess
import sys

import pytest

from grader.sandbox.protocol.protections import missing
from tests.grader.sandbox.helpers import QUICK, call, program, value

ATTEMPT = """
import ctypes, fcntl, os, resource, signal, socket, struct, sys, time
def attempt(code, target=None):
    return repr(eval(code))
"""


@pytest.fixture(scope="module")
def session(either_box):
    with either_box.open(program(ATTEMPT)) as opened:
        if missing(opened.protections):
            pytest.skip("this system lacks Landlock or seccomp")
        yield opened


def refusal(session, code, target=None):
    failure = call(session, "attempt", code, target).failure
    return failure and failure.exception


@pytest.mark.parametrize(
    "code",
    [
        "open(target).read()",
        "os.listdir(os.path.dirname(target))",
        "open(target, 'a')",
        "open(target + '.new', 'w')",
        "os.remove(target)",
        "os.rename(target, 'mine')",
        "os.link(target, 'mine')",
        "os.symlink(target, 'mine')",
        "os.truncate(target, 0)",
        "os.open(target, os.O_RDONLY | os.O_TRUNC)",
        "os.chown(target, 1, 1)",
    ],
)
def test_a_file_outside_is_out_of_reach(session, tmp_path, code):
    (secret := tmp_path / "secret").write_text("kept")
    assert refusal(session, code, str(secret)) == "PermissionError"
    assert (os.listdir(tmp_path), secret.read_text()) == (["secret"], "kept")


def test_modes_and_dates_outside_do_not_change(session, tmp_path):
    before = tmp_path.stat()
    value(session, "attempt", "os.chmod(target, 0), os.utime(target, (0, 0))", str(tmp_path))
    assert (tmp_path.stat().st_mode, tmp_path.stat().st_mtime) == (before.st_mode, before.st_mtime)


@pytest.mark.parametrize("name", ["reference", "assignments", "reports", "grader.sandbox.host.session"])
def test_our_packages_cannot_be_imported(session, name):
    assert refusal(session, "__import__(target)", name) == "ModuleNotFoundError"
    assert refusal(session, "sys.modules['importlib'].import_module(target)", name) is not None


def test_the_guest_holds_nothing_of_the_judge(session):
    ours = "[name for name in sys.modules if name.split('.')[0] in ('grader', 'reference', 'assignments')]"
    allowed = ("grader.sandbox", "grader.model", "grader.intake", "grader.errors")
    loaded = set(value(session, "attempt", f"' '.join({ours})").strip("'").split())
    assert {name for name in loaded if not name.startswith(allowed)} == {"grader"}
    assert os.environ["OPTIGRADE_SECRET"] not in value(session, "attempt", "dict(os.environ)")


@pytest.mark.parametrize(
    ("family", "kind"),
    [("AF_INET", "SOCK_STREAM"), ("AF_INET", "SOCK_DGRAM"), ("AF_UNIX", "SOCK_STREAM")],
)
def test_no_socket_can_be_opened(session, tmp_path, family, kind):
    with socket.socket(getattr(socket, family), getattr(socket, kind)) as listener:
        listener.bind(("127.0.0.1", 0) if family == "AF_INET" else str(tmp_path / "s"))
        if kind == "SOCK_STREAM":
            listener.listen()
        code = f"socket.socket(socket.{family}, socket.{kind}).connect({listener.getsockname()!r})"
        assert refusal(session, code) == "PermissionError"


@pytest.mark.parametrize(
    "code",
    [
        "os.kill(target, signal.SIGTERM)",
        "open(f'/proc/{target}/environ').read()",
        "open(f'/proc/{target}/mem', 'rb')",
        "fcntl.fcntl(os.pipe()[0], fcntl.F_SETOWN, target)",
        "resource.prlimit(target, resource.RLIMIT_NOFILE, (9, 9))",
        "os.sched_setaffinity(target, {0})",
        "os.setpriority(os.PRIO_PROCESS, target, 5)",
        "os.setsid()",
        "os.execv(sys.executable, ['python', '-c', ''])",
    ],
)
def test_another_process_is_out_of_reach(session, code):
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, env={"PATH": os.defpath}) as other:
        assert refusal(session, code, other.pid) == "PermissionError"
        assert other.poll() is None


def test_limits_cannot_be_raised(session):
    assert refusal(session, "resource.setrlimit(resource.RLIMIT_AS, (-1, -1))") == "ValueError"
    assert refusal(session, "os.setuid(1)") == "PermissionError"


def test_one_hand_in_cannot_read_another(box):
    with box.open(program(ATTEMPT, data={"mine": b"work"})) as first, box.open(program(ATTEMPT)) as second:
        path = value(first, "attempt", "os.path.abspath('mine')").strip("'")
        assert value(first, "attempt", "open(target).read()", path) == "'work'"
        assert refusal(second, "open(target).read()", path) == (
            None if missing(box.protections) else "PermissionError"
        )


GUARD_OFF = """
import os, posix, signal, struct, sys, threading, time
def compute():
    signal.setitimer(signal.ITIMER_PROF, 0)
    for _ in range(10**9): pass
def processes():
    for _ in range(4):
        if posix.fork() == 0:
            threading.Event().wait(20); posix._exit(0)
    threading.Event().wait(20)
def files():
    for number in range(10):
        open(str(number), "w").truncate(30 << 20)
    threading.Event().wait(20)
def say(data):
    case = sys._getframe(3).f_locals["self"]
    case._channel._write(data) if isinstance(data, bytes) else case._channel.send(*data)
    threading.Event().wait(20)
def fine(): return 1
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it uses Linux calls")
@pytest.mark.parametrize(
    ("name", "arguments", "kind"),
    [
        ("compute", [], "cpu"),
        ("processes", [], "crash"),
        ("files", [], "memory"),
        ("say", [b"\xff" * 100], "crash"),
        ("say", [b"\x10\0\0"], "blocked"),
        ("say", [[{"score": 20}]], "crash"),
        ("say", [[1.0, 0]], "crash"),
        ("say", [[["Answered", None, ["total", "", "", None], "", 0.0, True]]], "cpu"),
    ],
)
def test_the_judge_does_not_rely_on_the_guest(box, name, arguments, kind):
    with box.open(program(GUARD_OFF), QUICK) as session:
        assert call(session, name, *arguments).failure.kind == kind
        assert value(session, "fine") == 1
