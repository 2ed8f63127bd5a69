import os
import signal
import subprocess

import psutil
import pytest

from tests.grader.cohort import real

pytestmark = pytest.mark.corpus


@pytest.fixture
def grading(tmp_path):
    assignment = real.example_assignment(tmp_path / "root")
    teams = real.write_class(tmp_path / "class", {"a": real.ROOT, "b": real.MISCOUNTS, "z": real.SPINS})
    return ["grade", assignment, teams, "--out", tmp_path / "out", "--jobs", "1"]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize(("name", "code"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_a_stopped_run_leaves_nothing_behind_and_resumes(grading, tmp_path, name, code):
    scratch, out = tmp_path / "scratch", tmp_path / "out"
    scratch.mkdir()
    options = {"env": os.environ | {"TMPDIR": str(scratch)}, "stderr": subprocess.PIPE, "process_group": 0}
    with real.running(real.command(*grading), **options) as first:
        real.wait_until((out / "b" / "report.html").exists)
        family = psutil.Process(first.pid).children(recursive=True)
        os.killpg(first.pid, getattr(signal, name))  # the whole group, as a terminal does
        assert first.wait(real.PATIENCE) == code
        assert b"Traceback" not in first.stderr.read()
    assert len(family) >= 2
    real.wait_until(lambda: all(map(real.is_gone, family)))
    assert list(scratch.iterdir()) == []
    assert real.results(out).keys() == {"a", "b"}

    real.write_class(tmp_path / "class", {"z": real.ROOT})
    assert "3 teams graded (2 from the cache)" in real.optigrade(*grading).stdout
    scores = {team: result["score"] for team, result in real.results(out).items()}
    assert scores["a"] == scores["z"] == 16 > scores["b"]


def test_a_killed_worker_costs_nothing_and_leaves_nothing(grading, tmp_path):
    scratch, out = tmp_path / "scratch", tmp_path / "out"
    scratch.mkdir()
    real.write_class(
        tmp_path / "class", {"z": real.ROOT + "import time\nwhile time.process_time() < 1: pass"}
    )
    with real.running(real.command(*grading), env=os.environ | {"TMPDIR": str(scratch)}) as run:
        real.wait_until((out / "b" / "report.html").exists)
        parent = psutil.Process(run.pid)
        family = parent.children(recursive=True)
        (worker,) = [child for child in parent.children() if child.children()]
        worker.kill()
        assert run.wait(real.PATIENCE) == 0
    assert real.results(out)["z"]["score"] == 16
    real.wait_until(lambda: all(map(real.is_gone, family)))
    assert list(scratch.iterdir()) == []


def test_a_broken_assignment_is_one_line_not_a_class_of_errors(grading, tmp_path):
    (tmp_path / "root" / "hidden.py").write_text("import absent_module\n")
    ended = real.optigrade(*grading)
    assert ended.returncode == 2
    assert ended.stderr.count("\n") == 1
    assert "hidden.py, line 1" in ended.stderr
    assert real.results(tmp_path / "out") == {}
