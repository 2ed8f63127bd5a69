import re
import sys
from xml.etree import ElementTree

import pytest

from tests.grader.kit.kits import run
from tests.grading import DESCENT, FORMULAS, edited


@pytest.fixture
def with_plugin(tmp_path):
    folder = tmp_path / "work"
    folder.mkdir()
    (folder / "tp.py").write_text(FORMULAS + edited(DESCENT, ("-alpha", "alpha")), "utf-8")
    for name in ("grader", "reference", "reports", "assignments"):  # the user's own
        (folder / f"{name}.py").write_text("mine = True\n")
    command = [sys.executable, "-m", "pytest", "-p", "optigrade.pytest_plugin", "-p", "no:cacheprovider"]
    return lambda *options: run(*command, *options, cwd=folder, PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")


def test_each_check_is_a_test_that_can_be_selected_and_reported(with_plugin, tmp_path):
    selection = "objective or follows_the_gradient or hybrid"
    done = with_plugin("--optigrade", "tp3", "-k", selection, f"--junitxml={tmp_path / 'j.xml'}")
    assert done.returncode == 1, done.stdout + done.stderr
    cases = {case.get("name"): case for case in ElementTree.parse(tmp_path / "j.xml").iter("testcase")}
    assert not list(cases["objective.objective_at_three_points"])
    assert [name for name, case in cases.items() if case.find("failure") is not None] == [
        "fixed_step.follows_the_gradient"
    ]
    assert "tp.py" in cases["fixed_step.follows_the_gradient"].find("failure").text
    assert "vérifications cachées" in " ".join(done.stdout.split())


def test_it_stops_at_the_first_failure_and_staff_can_run_hidden_checks(with_plugin):
    done = with_plugin("--optigrade=tp3", "--optigrade-submission=tp.py", "--optigrade-hidden", "-x")
    last = done.stdout.splitlines()[-1]
    assert "1 failed" in last
    assert "skipped" not in last


def test_staff_can_run_the_hidden_checks_on_the_solution(with_plugin, own):
    done = with_plugin(f"--optigrade={own}", "--optigrade-solution", "-k", "hidden")
    assert re.search(r"= \d+ passed, \d+ deselected", done.stdout), done.stdout + done.stderr


def test_the_command_starts_beside_a_file_named_like_our_packages(with_plugin, tmp_path):
    done = run(
        sys.executable,
        "-m",
        "optigrade",
        "check",
        "tp3",
        "tp.py",
        "--task=objective",
        cwd=tmp_path / "work",
        PYTHONPATH=".",
    )
    assert (done.returncode, done.stderr) == (0, ""), done.stdout


def test_bad_input_is_a_usage_error(with_plugin):
    done = with_plugin("--optigrade=tp3", "--optigrade-submission=absent.py")
    assert (done.returncode, "absent.py" in done.stderr) == (4, True)
    assert "Traceback" not in done.stdout + done.stderr


def test_other_runs_import_nothing_more(with_plugin, tmp_path):
    (tmp_path / "work" / "test_other.py").write_text(
        "import sys\n"
        "def test_it():\n"
        "    heavy = ('grader', 'reports', 'numpy', 'click', 'msgspec')\n"
        "    assert not [name for name in sys.modules if name.startswith(heavy)]\n"
        "    import grader, reference\n"
        "    assert grader.mine and reference.mine\n"
    )
    done = with_plugin()
    assert "1 passed" in done.stdout, done.stdout
