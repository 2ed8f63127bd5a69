"""Work that is there but cannot be called is never a silent zero, and the instructor can say how to call it."""

import textwrap

import pytest

from grader.binding.given import GivenBinding
from grader.intake.submission import Bundle
from tests.grading import DESCENT, FORMULAS, account, edited, grade_task, script, task_of

UNCALLABLE = {
    "syntax error": (edited(DESCENT, ("n < nmax:", "n < nmax")), "syntax error"),
    "undefined name": (edited(DESCENT, ("np.linalg.norm", "norme")), "NameError"),
    "nested in main": ("def main():" + textwrap.indent(DESCENT, "    "), "loop"),
    "random start": (
        edited(DESCENT, ("X0, alpha", "alpha"), ("np.array(X0, float)", "np.random.rand(2)")),
        "start",
    ),
    "absent library": (
        "import autograd\n" + edited(DESCENT, ("J, gradJ", "J"), ("gradJ(X)", "autograd.grad(J)(X)")),
        "descente",
    ),
}


@pytest.mark.parametrize("kind", UNCALLABLE)
def test_it_needs_review_with_the_reason(tp3, kind):
    source, word = UNCALLABLE[kind]
    result = tp3.grade(script(FORMULAS, source))
    task = task_of(result, "fixed_step")
    assert (result.status, task.outcome) == ("needs_review", "needs_review"), account(task)
    assert word in task.reason.en
    assert task.where.line > 14
    assert task_of(result, "newton").outcome == "missing"


def test_a_pdf_alone_needs_review(tp3):
    result = tp3.grade(Bundle({"rapport.pdf": b"%PDF-1.4"}))
    assert {task.outcome for task in result.tasks} == {"needs_review", "pending"}


def test_a_hybrid_made_in_the_script_needs_review(tp3):
    newton = edited(
        DESCENT,
        ("descente(J, gradJ, X0, alpha", "newton(X0"),
        ("-alpha*gradJ(X)", "-np.linalg.solve(hessJ(X), gradJ(X))"),
    )
    chain = "X, n, ok = descente(J, gradJ, [1, 1], 0.01, 1e-2, 100)\nprint(newton(X, 1e-9, 20))"
    assert grade_task(tp3, "hybrid", FORMULAS, DESCENT, newton, chain).outcome == "needs_review"
    assert (
        grade_task(
            tp3, "hybrid", FORMULAS, DESCENT, newton, chain.replace("newton(X", "newton([0, 1]")
        ).outcome
        == "missing"
    )


def test_the_instructor_can_give_an_argument_that_nothing_could_guess(tp3):
    locked = edited(DESCENT, ("nmax):", "nmax, code):\n    assert code == 4711"))
    assert grade_task(tp3, "fixed_step", FORMULAS, locked).outcome == "needs_review"
    given = GivenBinding("descente", ("f", "gradient", "start", "step", "tolerance", "cap", 4711))
    task = grade_task(tp3, "fixed_step", FORMULAS, locked, given={"fixed_step": given})
    assert task.outcome == "passed", account(task)
    assert "instructor" in task.understood.en


def test_the_instructor_can_say_what_a_result_means(tp3):
    reversed_flag = edited(
        DESCENT, ("return X, n, dX <= eps", "converge = not dX <= eps\n    return X, n, converge")
    )
    given = GivenBinding(returns=("point", "count", "failed"))
    assert grade_task(tp3, "fixed_step", FORMULAS, reversed_flag).outcome == "failed"
    assert (
        grade_task(tp3, "fixed_step", FORMULAS, reversed_flag, given={"fixed_step": given}).outcome
        == "passed"
    )


@pytest.mark.parametrize(
    ("given", "outcome"),
    [
        (GivenBinding(absent=True), "missing"),
        (GivenBinding("ailleurs"), "needs_review"),
        (GivenBinding("descente", ("f",) * 9), "needs_review"),
    ],
)
def test_a_given_binding_that_does_not_fit_is_not_guessed_around(tp3, given, outcome):
    assert grade_task(tp3, "fixed_step", FORMULAS, DESCENT, given={"fixed_step": given}).outcome == outcome


@pytest.mark.parametrize(
    ("source", "mistake"),
    [
        (
            "from scipy.optimize import minimize as m\ndef descente(J, g, X0, a, e, n):\n    r = m(J, X0, jac=g)\n    return r.x, r.nit, r.success",
            "delegates-to-library",
        ),
        (
            "def descente(J, g, X0, a, e, n):\n    X0 = np.array([0.076378, 1.171129])\n    return X0, 34, True",
            "hard-coded-result",
        ),
    ],
)
def test_a_library_or_a_constant_earns_nothing(tp3, source, mistake):
    task = grade_task(tp3, "fixed_step", FORMULAS, source)
    assert (task.outcome, task.points, task.diagnoses) == ("failed", 0, (mistake,))


def test_comparing_with_a_library_elsewhere_costs_nothing(tp3):
    comparison = "from scipy.optimize import minimize\ndef gradient_scipy(X0):\n    return minimize(J, X0).x\ngradient_scipy([0, 0])"
    assert grade_task(tp3, "fixed_step", FORMULAS, DESCENT, comparison).outcome == "passed"
