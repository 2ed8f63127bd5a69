"""The sandbox among other processes, other users, other installations and older kernels."""

import ast
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import time
from pathlib import Path
from textwrap import dedent

import psutil
import pytest

import grader
from grader.errors import GraderError, InputError
from grader.sandbox.confine import readable
from grader.sandbox.host.box import Sandbox
from grader.sandbox.protocol import protections, scratch
from grader.sandbox.protocol.contract import Limits
from tests.grader.sandbox.helpers import call, program, value

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it uses Linux calls")

PACKAGE = Path(grader.__file__).parent
PRELUDE = """
import json, os, sys
from grader.intake.submission import Block, Module, Program
from grader.sandbox.host.box import Sandbox
def program(source): return Program((Module("tp.py", (Block(source),)),))
"""
EXAMINE = """
from grader.sandbox.host.probes import examine
found = examine()
print(json.dumps([found.claimed, [name for name, holds in found.held.items() if holds]]))
"""


def judge(source, python=sys.executable, env=(), **options):
    command = [python, "-P", "-c", PRELUDE + dedent(source)]
    return subprocess.Popen(command, env=os.environ | dict(env), stdout=subprocess.PIPE, text=True, **options)


def outcome(process):
    return json.loads(process.communicate(timeout=120)[0])


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.fixture
def full(box):
    if protections.missing(box.protections):
        pytest.skip("this system lacks Landlock or seccomp")


@pytest.mark.parametrize(("method", "imported"), [("fork", "os"), ("fork", "scipy"), ("spawn", "os")])
def test_nothing_is_left_after_kill_9_of_the_judge(tmp_path, method, imported):
    source = """
        student = program("import LIBRARY\\ndef f(g): open('x', 'w'); g(0); sum(range(10**9))")
        with Sandbox() as box, box.open(student) as session:
            session.ask({"op": "plain", "name": "f", "functions": 1}, [lambda _: print(flush=True)], 1, 30)
    """.replace("LIBRARY", imported)
    with judge(source, env={"TMPDIR": str(tmp_path), "OPTIGRADE_SANDBOX": method}) as process:
        process.stdout.readline()
        family = psutil.Process(process.pid).children(recursive=True)
        assert len(family) >= 2
        assert list(tmp_path.rglob("x"))
        process.kill()
    assert eventually(lambda: all(map(is_gone, family)) and not os.listdir(tmp_path))


def test_a_session_leaves_no_process_file_or_pinning(box):
    me = psutil.Process()
    assert box.protections
    before = me.children(recursive=True), me.num_fds(), os.sched_getaffinity(0)
    with box.open(program("import os\ndef f(): return os.getcwd()")) as session:
        folder = value(session, "f")
        assert os.path.isdir(folder)
    assert (me.children(recursive=True), me.num_fds(), os.sched_getaffinity(0)) == before
    assert not os.path.exists(folder)


@pytest.mark.parametrize("imported", ["os", "os, scipy"], ids=["light", "heavy"])
def test_losing_the_template_is_our_fault_and_the_next_hand_in_is_unharmed(monkeypatch, imported):
    monkeypatch.setenv("OPTIGRADE_SANDBOX", "fork")
    source = program(f"import {imported}\ntemplate = os.getppid()\ndef f(): return template")
    with Sandbox() as box:
        with box.open(source) as session:
            template = psutil.Process(value(session, "f"))
            family = [template, *template.children(recursive=True)]
            template.kill()
            assert eventually(lambda: all(map(is_gone, family)))
            with pytest.raises(GraderError, match="template"):
                call(session, "f")
        with box.open(source) as session:
            assert value(session, "f") != template.pid


def test_a_library_that_one_hand_in_needs_is_not_loaded_for_the_others(monkeypatch):
    monkeypatch.setenv("OPTIGRADE_SANDBOX", "fork")
    probe = "import sys\nis_warm = 'scipy' in sys.modules\ndef f(): return is_warm\n"
    with Sandbox() as box:
        for source, is_warm in ((probe + "import scipy", True), (probe, False)):
            with box.open(program(source)) as session:
                assert value(session, "f") is is_warm


def test_a_hand_in_that_only_plots_is_not_forked_from_a_template_with_scipy(monkeypatch):
    monkeypatch.setenv("OPTIGRADE_SANDBOX", "fork")
    probe = "import sys\nwarm = [name in sys.modules for name in ('scipy', 'matplotlib.pyplot')]\n"
    probe += "def f(): return warm\n"
    plots = "import matplotlib.pyplot as plt\nplt.plot([1, 2])\n"
    with Sandbox() as box:
        for code, warm in (("import scipy", [True, False]), (plots, [False, True]), ("", [False, False])):
            with box.open(program(probe + code)) as session:
                assert value(session, "f") == warm


def test_waiting_for_a_core_is_not_held_against_the_student(box):
    """At the lowest priority beside a busy process, 20 ms of computing can take a second."""
    source = """
        import os, time
        def pid(): return os.getpid()
        def compute():
            end = time.process_time() + 0.02
            while time.process_time() < end: pass
            return "done"
    """
    with box.open(program(source), Limits(call_seconds=0.1, total_seconds=0.5)) as session:
        guest = value(session, "pid")
        os.setpriority(os.PRIO_PROCESS, guest, 19)
        core = {min(os.sched_getaffinity(guest))}
        hog = "import time\nwhile time.process_time() < 1: pass"
        with subprocess.Popen([sys.executable, "-S", "-c", hog]) as busy:
            for pid in (guest, busy.pid):
                os.sched_setaffinity(pid, core)
            assert value(session, "compute") == "done"
            busy.kill()


@pytest.mark.usefixtures("full")
def test_our_files_stay_unreadable_when_installed_among_the_libraries(tmp_path):
    site = tmp_path / "course" / ".venv" / "site-packages"
    shutil.copytree(PACKAGE, site / "grader")
    hidden = [site / "reference/__init__.py", site / "assignments/tp3/hidden.py", site / "out/result.json"]
    hidden.append(tmp_path / "course/secret")
    for path in [*hidden, site / "library.py"]:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("answer = 42")
    (site / "shortcut").symlink_to(site / "assignments")
    hidden += [site / "grader/sandbox/host/session.py", site / "shortcut/tp3/hidden.py"]
    source = f"""
        student = "import library, importlib\\ndef f(code): return eval(code)"
        attempts = ["library.answer", "importlib.import_module('reference').answer"]
        attempts += [f"open({{path!r}}).read()" for path in {list(map(str, hidden))}]
        private = {[str(tmp_path / "course"), str(site / "out")]}
        with Sandbox(private) as box, box.open(program(student)) as session:
            replies = [session.ask({{"op": "plain", "name": "f", "args": [code]}}) for code in attempts]
        print(json.dumps([reply.value or reply.failure.exception for reply in replies]))
    """
    assert outcome(judge(source, env={"PYTHONPATH": str(site)})) == [42] + ["PermissionError"] * 7


@pytest.mark.usefixtures("full")
def test_every_protection_holds_for_an_ordinary_user():
    if os.geteuid() != 0:
        pytest.skip("all the other tests already run as an ordinary user")
    nobody = {"user": 65534, "group": 65534, "extra_groups": []}
    env = {"PYTHONPATH": f"{sysconfig.get_path('purelib')}:{PACKAGE.parent}", "HOME": "/nonexistent"}
    for python in (sys.executable, f"/usr/bin/python3.{sys.version_info.minor}"):
        try:
            usable = subprocess.run([python, "-c", "import numpy, grader"], env=env, **nobody).returncode == 0
        except OSError:
            continue
        if usable:
            claimed, held = outcome(judge(EXAMINE, python, env, **nobody))
            assert set(claimed) == set(held) == set(protections.PROTECTIONS)
            return
    pytest.skip("no interpreter here can be run by an ordinary user")


@pytest.mark.usefixtures("full")
@pytest.mark.parametrize(
    ("absent", "lost"),
    [
        ("landlock", {"read", "write"}),
        ("landlock and seccomp", {"read", "write", "network", "signals", "programs"}),
    ],
)
def test_an_older_kernel_gives_fewer_protections_and_says_so(absent, lost):
    """A filter on the judge makes the kernel answer as one without them would."""
    prctl = {"x86_64": 157, "aarch64": 167}[os.uname().machine]
    older_kernel = f"""
from grader.sandbox.confine import libc, seccomp as s
calls = [444, {prctl}] if "seccomp" in {absent!r} else [444]
rules = [line for call in calls for line in [(s.IF_EQUAL, 0, 1, call), s.fail(38)]]
libc.prctl(38, 1)
s.install(s.assemble([(s.LOAD, 0, 0, 0), *rules, s.ALLOW]))
"""
    claimed, held = outcome(judge(older_kernel + EXAMINE))
    assert set(protections.missing(claimed)) == set(protections.missing(held)) == lost
    assert "read the checks" in protections.warning(claimed)


@pytest.mark.usefixtures("full")
def test_doctor_lists_each_protection():
    command = [sys.executable, "-m", "grader.cli", "doctor"]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert [line.split()[1] for line in printed.splitlines() if line.startswith("  holds")] == [
        *protections.PROTECTIONS
    ]
    assert protections.warning(protections.PROTECTIONS) is None


def test_an_unknown_method_is_refused(monkeypatch):
    monkeypatch.setenv("OPTIGRADE_SANDBOX", "none")
    with pytest.raises(InputError, match="fork or spawn"):
        Sandbox()


def test_a_scratch_folder_of_any_depth_is_removed(tmp_path):
    (kept := tmp_path / "kept").mkdir()
    (kept / "file").touch()
    (top := tmp_path / "scratch").mkdir()
    (top / "link").symlink_to(kept)
    (top / "locked").mkdir(mode=0)
    folder = os.open(top, os.O_RDONLY)
    for _ in range(1200):
        os.mkdir("deeper", dir_fd=folder)
        parent, folder = folder, os.open("deeper", os.O_RDONLY, dir_fd=folder)
        os.close(parent)
    os.close(folder)
    assert scratch.is_overfull(str(top))
    scratch.remove(str(top))
    assert sorted(tmp_path.rglob("*")) == [kept, kept / "file"]


def test_the_macos_profile_puts_deeper_paths_last():
    from grader.sandbox.confine import macos

    rules = macos.profile("/s", ["/Users/é/lib"], ["/Users/é/lib/reference", "/Users"]).splitlines()
    assert rules[-3:] == [
        '(deny file-read-data (subpath "/Users"))',
        '(allow file-read-data (subpath "/Users/é/lib"))',
        '(deny file-read-data (subpath "/Users/é/lib/reference"))',
    ]


def test_the_sandbox_imports_only_what_the_student_kit_ships():
    shipped = ("grader.sandbox", "grader.model", "grader.errors", "grader.tuning", "grader.intake.submission")
    for path in (PACKAGE / "sandbox").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] in readable.OUR_PACKAGES:
                assert node.module.startswith(shipped), path
