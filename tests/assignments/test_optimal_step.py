import pytest

from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from reports.junit import render_junit
from tests.grading import edited, grade_task, script

HALF_STEP = """
import numpy as np

def quadratic_descent(A, b, x0, tol=1e-6, max_iter=1000):
    path = [np.array(x0, dtype=float)]
    while np.linalg.norm(d := -(A @ path[-1] + b)) > tol and len(path) <= max_iter:
        path.append(path[-1] + (d @ d) / (2 * d @ A @ d) * d)
    return np.array(path), np.linalg.norm(d) <= tol
"""


@pytest.fixture(scope="module")
def judge():
    with Judge(load_assignment("optimal-step"), b"a secret") as judge:
        yield judge


def test_a_wrong_step_is_named_and_its_angles_are_drawn(judge):
    check = grade_task(judge, "quadratic_descent", HALF_STEP).checks[0]
    # From (10, 1), d = −(10, 10): the optimal step is 200 / 1100, and half of it is 1 / 11.
    assert "with the step σ = 0.09091. The optimal step is 0.1818" in check.message.en
    assert "The angles between your steps" in [plot.title.en for plot in check.plots]


def test_only_the_functions_of_the_starter_are_unwritten(judge):
    result = judge.grade(script("def guaranteed_rate(A, reduction):\n    raise NotImplementedError\n"))
    missing = {task.id: task.unwritten for task in result.tasks if task.outcome == "missing"}
    assert (missing["guaranteed_rate"], missing["exact_step"]) == (True, False)
    assert render_junit([result], "en").count("<failure") == len(missing)


def test_a_default_that_is_missing_too_does_not_hide_the_faulty_line(judge, monkeypatch):
    monkeypatch.setattr(judge, "locates", True)
    source = edited(HALF_STEP, ("tol=1e-6", "tol"), ("2 * d", "d"), ("<= max", "< max"))
    task = grade_task(judge, "quadratic_descent", source)
    assert {"respects_the_cap", "has_the_stated_defaults"} <= {
        check.id for check in task.checks if check.outcome == "failed"
    }
    assert "len(path) <= max_iter" in task.patch
