"""A statement that fixes the signature."""

import pytest

from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from grader.tools.scaffold import copy_template
from tests.grading import account, edited, grade_task

ROOT = """
def newton_root(f, df, x0, tol=1e-10, max_iter=50):
    n = 0
    while abs(f(x0)) > tol and n < max_iter:
        x0, n = x0 - f(x0)/df(x0), n + 1
    return x0, n
"""
STUB = "def newton_root(f, df, x0, tol=1e-10, max_iter=50):\n    raise NotImplementedError\n"


@pytest.fixture(scope="module")
def judge(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exact") / "own"
    copy_template(folder)
    with Judge(load_assignment(folder), b"a secret") as judge:
        yield judge


@pytest.mark.parametrize(
    ("source", "outcome"),
    [
        (edited(ROOT, ("f, df, x0", "x0, df, f")), "passed"),
        (edited(ROOT, ("tol", "eps"), ("max_iter", "n_max")), "passed"),
        (edited(ROOT, ("newton_root", "NewtonRoot")), "passed"),
        (edited(ROOT, ("newton_root", "racine")), "passed"),
        (ROOT + STUB, "passed"),
        (ROOT + "newton_root = 3", "passed"),
        (edited(ROOT, ("- f", "+ f")) + ROOT, "passed"),
        (ROOT + edited(ROOT, ("- f", "+ f")), "failed"),
        (edited(ROOT, ("newton_root", "racine"), ("- f", "+ f")), "needs_review"),
        (edited(ROOT, ("max_iter:", "max_iter")), "needs_review"),
        (STUB, "missing"),
        ("x = 1", "missing"),
    ],
)
def test_which_function_is_graded(judge, source, outcome):
    task = grade_task(judge, "newton_root", source)
    assert task.outcome == outcome, account(task)


def test_a_mistake_is_named_by_behaviour_however_it_is_written(judge):
    chord = edited(ROOT, ("n = 0", "n, pente = 0, 1/df(x0)"), ("f(x0)/df(x0)", "pente*f(x0)"))
    assert grade_task(judge, "newton_root", chord).diagnoses == ("frozen-derivative",)


def test_an_unknown_mistake_gets_both_values_and_no_name(judge):
    task = grade_task(judge, "newton_root", edited(ROOT, ("/df(x0)", "/4")))
    # 1, then 1 + 1/4, then 5/4 + (2 - 25/16)/4; Newton's method gives 17/12.
    assert (task.diagnoses, task.checks[0].seen.en, task.checks[0].expected.en) == ((), "1.359", "1.417")
    assert [check.outcome for check in task.checks] == ["failed", "blocked", "blocked"]


def test_a_forbidden_routine_earns_nothing_under_any_name(judge):
    body = "from scipy.optimize import newton as n\n    return n(f, x0, df, maxiter=2, disp=False), 4"
    task = grade_task(judge, "newton_root", edited(STUB, ("raise NotImplementedError", body)))
    assert (task.points, task.diagnoses) == (0, ("delegates-to-library",))


def test_a_constant_earns_nothing_even_where_it_is_right(judge):
    task = grade_task(judge, "newton_root", edited(STUB, ("raise NotImplementedError", "return 17/12, 4")))
    assert (task.points, task.diagnoses) == (0, ("hard-coded-result",))


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("print(x0)", "forgotten `return`"),
        ("return [x0, x0], 2", "Item 1 of the result should be a number"),
        ("return f(x0, x0), 2", "calls `f` with arguments that it cannot take"),
        ("return f(x0)*float('nan'), 2", "NaN"),
    ],
)
def test_a_result_of_the_wrong_kind_is_explained(judge, body, words):
    task = grade_task(judge, "newton_root", edited(STUB, ("raise NotImplementedError", body)))
    assert task.points == 0
    assert words in task.checks[0].message.en
