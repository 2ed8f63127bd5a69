"""Whole hand-ins against their model-labelled results."""

import tomllib

import pytest

from grader.intake.reading import read_bundle
from tests.grading import SAMPLES, account, task_of

pytestmark = pytest.mark.corpus

SOLVERS = ("fixed_step", "adaptive_step", "newton", "hybrid")
EXPECTED = {
    "misleading_names.py": {"fixed_step": "passed", "adaptive_step": {"accepts-increase"}},
    "success_on_nan.py": {"fixed_step": {"converged-on-nan"}},
    "newton_on_globals.py": {"hessian": "passed", "newton": "passed"},
    "unpacked_and_noisy.py": {"fixed_step": "passed"},
    "bare_script.py": {"fixed_step": {"missing-flag"}},
    "updates_in_place.py": {"fixed_step": {"mutates-start", "integer-truncation", "wrong-path"}},
    "untidy.ipynb": {"fixed_step": "passed"},
    "windows_1252.py": {"fixed_step": "passed"},
}
INDEPENDENT = SAMPLES / "independent" / "tp3"
LABELS = tomllib.loads((INDEPENDENT / "labels.toml").read_text("utf-8"))


def grade(judge, name):
    return judge.grade(read_bundle([SAMPLES / "tp3" / name]))


@pytest.mark.parametrize("name", EXPECTED)
def test_each_sample_gets_its_result(tp3, name):
    result = grade(tp3, name)
    for task_id, expected in (dict.fromkeys(SOLVERS, "missing") | EXPECTED[name]).items():
        task = task_of(result, task_id)
        assert (set(task.diagnoses) if task.outcome == "failed" else task.outcome) == expected, account(task)


def test_success_on_nan_fails_one_check_only(tp3):
    task = task_of(grade(tp3, "success_on_nan.py"), "fixed_step")
    assert [check.id for check in task.checks if check.outcome != "passed"] == ["reports_no_false_success"]


def test_updating_in_place_keeps_the_points_of_the_update_rule(tp3):
    task = task_of(grade(tp3, "updates_in_place.py"), "fixed_step")
    assert all(check.outcome == "passed" for check in task.checks if check.id.startswith("follows"))
    assert task.points == 5 - 3 * 0.25


@pytest.mark.parametrize("team", LABELS)
def test_hand_ins_written_from_the_sheet_alone(tp3, team):
    for task in tp3.grade(read_bundle([INDEPENDENT / team])).tasks:
        label = "pending" if task.manual else LABELS[team][task.id]
        if label in ("passed", "missing", "needs_review", "pending"):
            assert task.outcome == label, account(task)
        else:
            assert task.outcome == "failed", account(task)
            assert task.points < task.max_points
            assert label == "other" or task.diagnoses == (label,), account(task)
