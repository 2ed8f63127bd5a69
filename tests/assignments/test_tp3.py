"""tp3's marks and numbers, against the course's recomputed facts."""

import numpy as np
import pytest

from grader.errors import InputError
from grader.judging.checkbook import open_checkbook
from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from grader.model.plot import Points, Rule
from grader.tools.graders import Graders
from grader.tools.scaffold import derive
from grader.tools.verification import Verification
from tests.grading import DESCENT, FORMULAS, account, edit, edited, grade_task, script, task_of

SOLUTION = load_assignment("tp3").solution()
SHEET_J = "x1**2 + 1.5*x2**2 - 5*sin(2*x1 + x2) + 5*sin(x1 - x2)"


def plot_of(task, check_id):
    return next(check for check in task.checks if check.id == check_id).plots[0]


def test_a_full_solution_leaves_only_the_manual_marks(tp3):
    result = tp3.grade(script(SOLUTION))
    assert (result.status, result.score, result.max_score) == ("graded", 16, 20)
    assert {task.id: task.max_points for task in result.tasks if task.outcome == "pending"} == {
        "figures": 2,
        "analysis": 3,
    }


def test_the_public_minimum_is_the_global_one(tp3):
    assert tp3.checkbook.parameters["minimum"] == pytest.approx([0.076378219465, 1.171129121282], abs=1e-11)


def test_the_plot_of_outcomes_has_the_three_regimes_where_theory_puts_them(tp3):
    layers = plot_of(grade_task(tp3, "fixed_step", FORMULAS, DESCENT), "reports_no_false_success").layers
    (threshold,) = (layer.at for layer in layers if isinstance(layer, Rule))
    (marks,) = (layer for layer in layers if isinstance(layer, Points))
    assert threshold == pytest.approx(0.072370120)
    assert list(marks.y) == [0 if step < threshold else 1 if step < 2 / 3 else 2 for step in marks.x]
    assert set(marks.y) == {0, 1, 2}


def test_ending_at_a_saddle_is_right_and_is_explained(tp3):
    task = grade_task(tp3, "newton", SOLUTION)
    check = next(check for check in task.checks if check.id == "ends_at_critical_points")
    saddles = next(layer for layer in check.plots[0].layers if layer.label and layer.label.en == "saddle")
    assert check.outcome == "passed"
    assert "no mistake of yours" in check.message.en
    assert np.hypot(np.add(saddles.x, 0.981071), np.subtract(saddles.y, 0.325611)).min() < 1e-4


def test_a_cap_off_by_one_costs_half_a_point(tp3):
    task = grade_task(tp3, "fixed_step", FORMULAS, edited(DESCENT, ("n < nmax", "n <= nmax")))
    assert (task.points, task.diagnoses) == (4.5, ("cap-off-by-one",))


def test_a_wrong_gradient_costs_its_own_point_only(tp3):
    wrong = edited(FORMULAS, ("- 10*a", "- 5*a"))
    on_globals = edited(DESCENT, ("J, gradJ, X0", "X0"))
    result = tp3.grade(script(wrong, on_globals))
    assert task_of(result, "gradient").diagnoses == ("wrong-derivative",)
    assert task_of(result, "fixed_step").outcome == "passed"


def test_a_mistake_is_explained_with_the_students_numbers(tp3):
    task = grade_task(tp3, "fixed_step", FORMULAS, edited(DESCENT, ("-alpha", "alpha")))
    # From (1.3, 1.84), where the gradient is (9.579, 2.577), a step of 0.03 uphill.
    assert "(1,3\u00a0; 1,84) à (1,587\u00a0; 1,917)" in task.checks[0].message.fr
    assert task.checks[0].hint


@pytest.mark.parametrize("norm", ["np.abs(d).max()", "np.abs(d).sum()", "(d @ d)**0.5"])
def test_any_norm_is_accepted(tp3, norm):
    task = grade_task(tp3, "fixed_step", FORMULAS, edited(DESCENT, ("np.linalg.norm(d)", norm)))
    assert task.outcome == "passed", account(task)


@pytest.mark.parametrize(
    "quantity",
    [
        "d @ d",
        "abs(d[0])",
        "abs(d[1])",
        "abs(J(X + d) - J(X))",
        "np.linalg.norm(gradJ(X + d))",
        "np.linalg.norm(d)/np.linalg.norm(X)",
    ],
)
def test_other_stopping_quantities_are_named(tp3, quantity):
    task = grade_task(tp3, "fixed_step", FORMULAS, edited(DESCENT, ("np.linalg.norm(d)", quantity)))
    assert task.diagnoses == ("wrong-stop-quantity",), account(task)


@pytest.mark.parametrize(
    "J",
    ["x1^2 + 2*x2^2 - 3*sin(2*x1 + x2) + 4*cos(x1 - x2)", "(x1**2 + x2 - 11)**2 + (x1 + x2**2 - 7)**2 + x1"],
)
def test_another_j_needs_no_other_change(tmp_path, J):
    derive(tmp_path / "next", "tp3")
    edit(tmp_path / "next" / "assignment.toml", (SHEET_J, J))
    with Judge(load_assignment(tmp_path / "next"), b"a secret") as judge:
        assert Verification(Graders(judge, 1), [b"a secret"]).correct_solutions().problems == []
        last_year = judge.grade(script(SOLUTION))
    outcomes = [task.outcome for task in last_year.tasks if not task.manual]
    assert outcomes == ["failed"] * 3 + ["passed"] * 4


def test_an_ascent_that_overflows_is_still_a_fixed_step(tmp_path):
    derive(tmp_path / "next", "tp3")
    edit(tmp_path / "next" / "assignment.toml", (SHEET_J, "(x1-1)**2 + 2*x2**2 + 0.3*x1**4 + sin(x1*x2)/4"))
    with Judge(load_assignment(tmp_path / "next"), b"a secret") as judge:
        task = grade_task(judge, "fixed_step", "import numpy as np", edited(DESCENT, ("-alpha", "alpha")))
    assert task.diagnoses == ("ascent-sign",), account(task)


@pytest.mark.parametrize(
    ("J", "cause"),
    [
        ("x1**2 + x3", "x3"),
        ("x1**2 + x2**2", "quadratic"),
        ("x1**3 + x2", "minimum"),
        ("log(x1) + x2**2", "parameters.J"),
    ],
)
def test_an_unsuitable_j_is_refused_with_the_reason(tmp_path, J, cause):
    derive(tmp_path / "next", "tp3")
    edit(tmp_path / "next" / "assignment.toml", (SHEET_J, J))
    with pytest.raises(InputError, match=f"assignment.toml.*{cause}"):
        open_checkbook(load_assignment(tmp_path / "next"))


@pytest.mark.parametrize(
    ("task_id", "condition"), [("newton", "_shows_order_two"), ("fixed_step", "_is_telling")]
)
def test_a_condition_that_no_draw_meets_neither_hangs_nor_costs(tp3, monkeypatch, task_id, condition):
    spaces = (check.function.__globals__ for check in tp3.checkbook.tasks[task_id].checks)
    space = next(space for space in spaces if condition in space)
    monkeypatch.setitem(space, condition, lambda *_: False)
    monkeypatch.setitem(space, "MOST_DRAWS", 5)
    task = grade_task(tp3, task_id, SOLUTION)
    assert task.outcome == "passed", account(task)
