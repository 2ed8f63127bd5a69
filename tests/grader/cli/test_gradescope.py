import json
import os
import shutil
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

import pytest

from grader.labs.loading import load_assignment
from tests.grader.kit.gradescope import autograde, lay_out
from tests.grader.kit.kits import bare_environment, optigrade, run, unzipped, write_files
from tests.grading import edited


@pytest.fixture
def deploy(own, tmp_path, capsys):
    """In place of setup.sh, which needs the network, the wheel is unpacked. `.ci/kits` runs the real one."""

    def deployed(*options):
        archive, root = tmp_path / "autograder.zip", tmp_path / "autograder"
        assert optigrade(capsys, "gradescope", own, "--out", archive, *options)[0] == 0
        lay_out(archive, root)
        _, site = bare_environment(root / "venv")
        write_files(unzipped(next(root.glob("source/*.whl")).read_bytes()), site)
        return root

    return deployed


def test_results_hold_the_mark_and_keep_hidden_checks_back(deploy, own, tmp_path):
    root, solution = deploy(), (own / "solution.py").read_text("utf-8")
    points = sum(task.points for task in load_assignment(own).manifest.automatic.values())
    right, _ = autograde(root, solution)
    assert right["score"] == points
    assert right["stdout_visibility"] == "hidden"
    assert {test["visibility"] for test in right["tests"]} == {"visible", "after_published"}
    wrong, _ = autograde(root, "print('not JSON')\n" + edited(solution, ("df(x)", "df(x0)")))
    assert wrong["score"] < points
    assert os.environ["OPTIGRADE_SECRET"] not in str([right, wrong])
    archive = tmp_path / "autograder.zip"
    assert archive.stat().st_mode & 0o077 == 0
    assert zipfile.ZipFile(archive).getinfo("run_autograder").external_attr >> 16 & 0o111


@pytest.mark.parametrize(
    ("accident", "told"),
    [
        ("raise ValueError('broken')", "broken"),
        ("import os; os._exit(9)", "status 9"),
        ("while 1: pass", "124"),
    ],
)
def test_results_are_valid_after_an_accident(accident, told, deploy):
    root = deploy("--lang", "en", "--timeout", "1" if told == "124" else "200")
    (root / "source" / "assignment" / "0" / "hidden.py").write_text(accident)
    results, log = autograde(root, "")
    assert (results["score"], [test["visibility"] for test in results["tests"]]) == (0, ["hidden"])
    assert results["output"]
    assert "Traceback" not in results["output"]
    assert told in log


def test_another_zip_is_not_overwritten(own, tmp_path, capsys):
    with zipfile.ZipFile(tmp_path / "class.zip", "w") as archive:
        archive.writestr("b01/tp.py", "")
    assert optigrade(capsys, "gradescope", own, "--out", tmp_path / "class.zip")[0] == 2
    assert zipfile.ZipFile(tmp_path / "class.zip").namelist() == ["b01/tp.py"]


WITHOUT_LANDLOCK = """
import runpy
from grader.sandbox.host.box import Sandbox
Sandbox.protections = ()
runpy.run_module("grader.frontends.gradescope", run_name="__main__")
"""


def test_root_steps_down_where_files_cannot_be_protected(own, capsys):
    system = Path(f"/usr/bin/python3.{sys.version_info.minor}")
    libraries = Path(sysconfig.get_path("purelib"))
    if os.geteuid() or not system.exists() or not all(each.stat().st_mode & 1 for each in libraries.parents):
        pytest.skip("needs root, and a Python and libraries that another user can read")
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        root.chmod(0o755)
        optigrade(capsys, "gradescope", own, "--out", root / "a.zip")
        lay_out(root / "a.zip", root)
        (root / "source").chmod(0o700)
        write_files(unzipped(next(root.glob("source/*.whl")).read_bytes()), root / "site")
        shutil.copy(own / "solution.py", root / "submission")
        done = run(
            system, "-c", WITHOUT_LANDLOCK, root, cwd=root / "results", PYTHONPATH=f"{root}/site:{libraries}"
        )
    assert "as the user nobody" in done.stderr
    assert json.loads(done.stdout)["score"] > 0, done.stderr
    assert {test.get("status", "passed") for test in json.loads(done.stdout)["tests"]} == {"passed"}
    assert "Traceback" not in done.stderr
