"""Which of several functions is the attempt at a task, and when none is."""

import pytest

from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from tests.grading import FORMULAS, account, edited, grade_task

COMPANION = """
import numpy as np
def NAME(a):
    M = np.eye(len(a) - 1, k=-1)
    M[0] = -np.array(a[-2::-1]) / a[-1]
    return M
"""
NEARLY_HORNER = "def essai(P, x):\n    return P[0] if len(P) == 1 else P[0] + x * essai(P[1:], x)\n"
HORNER = (
    "def valeur(P, x):\n    y = P[-1] + 0 * x\n    for c in P[-2::-1]:\n        y = x * y + c\n    return y\n"
)


@pytest.fixture(scope="module")
def numerics():
    with Judge(load_assignment("numerics"), b"a secret") as judge:
        yield judge


def verdict(judge, task_id, *sources):
    task = grade_task(judge, task_id, *sources)
    return task.outcome, task.function


def test_a_draft_with_the_stated_name_gives_way_to_a_right_function_below_it(numerics):
    draft, right = "def companion(a):\n    return a\n", COMPANION.replace("NAME", "version_2")
    assert verdict(numerics, "companion", draft, right) == ("passed", "version_2")
    assert verdict(numerics, "companion", right, draft) == ("failed", "companion")


def test_a_known_mistake_does_not_outrank_right_code(numerics):
    assert verdict(numerics, "horner", NEARLY_HORNER) == ("failed", "essai")
    assert verdict(numerics, "horner", NEARLY_HORNER, HORNER) == ("passed", "valeur")


def test_a_name_does_not_keep_a_draft_above_the_right_function_that_follows_it(numerics):
    draft = NEARLY_HORNER.replace("essai", "horner_rec")
    assert verdict(numerics, "horner", draft, HORNER) == ("passed", "valeur")
    assert verdict(numerics, "horner", HORNER, draft) == ("failed", "horner_rec")


def test_their_own_call_may_give_many_numbers_for_one(numerics):
    call = "import numpy as np\nvaleur([1, 2, 3], np.array([0.0, 1]))"
    assert verdict(numerics, "horner", HORNER, call) == ("passed", "valeur")


def test_behaviour_overrules_a_name_that_suggests_something_else(numerics):
    right = COMPANION.replace("NAME", "matrice_racines")
    assert verdict(numerics, "companion", right) == ("passed", "matrice_racines")
    assert verdict(numerics, "companion", edited(right, (" / a[-1]", ""))) == ("failed", "matrice_racines")


def test_a_function_that_needs_data_of_its_own_earns_nothing_by_luck(numerics):
    product = "import numpy as np\ndef produit(A, B):\n    return np.array(A) @ B\n"
    task = grade_task(numerics, "chain_cost", product, "produit(np.ones(4), np.ones((4, 4)))")
    assert (task.outcome, task.points) == ("missing", 0), account(task)


def test_another_formula_holds_up_no_mark(numerics):
    other = "def naif(a, x):\n    return sum(c * x**i for i, c in enumerate(a))\nnaif([1, 2], 3.0)\n"
    assert verdict(numerics, "companion", other)[0] == "missing"
    derivative = "def derive(a):\n    return [i * a[i] for i in range(1, len(a))]\n"
    assert verdict(numerics, "chain_cost", derivative)[0] == "missing"


def test_results_may_be_nested_and_a_point_may_come_entry_by_entry():
    source = """
import numpy as np
def r_et_J(a, b, c, t, y):
    e = np.exp(-b * t)
    return (a * e + c - y, np.column_stack([e, -a * t * e, np.ones(len(t))])), "fini"
"""
    with Judge(load_assignment("least-squares"), b"a secret") as judge:
        assert verdict(judge, "decay_residual", source) == ("passed", "r_et_J")


@pytest.mark.parametrize(
    ("wave", "outcome"), [("5*sin(X[0]-X[1])", "passed"), ("4*sin(X[0]-X[1])", "failed")]
)
def test_a_term_of_the_objective_is_not_taken_for_it(tp3, wave, outcome):
    source = f"""
from numpy import sin
def J0(X):
    return X[0]**2 + 1.5*X[1]**2
def J(X):
    return J0(X) - 5*sin(2*X[0]+X[1]) + {wave}
"""
    assert verdict(tp3, "objective", source) == (outcome, "J")


def test_a_plain_descent_from_another_lab_is_no_attempt():
    source = """
def descente_gradient(r, jac, x, alpha=0.05, n=200):
    for i in range(n):
        x = x - alpha * jac(x).T @ r(x)
    return x
"""
    with Judge(load_assignment("least-squares"), b"a secret") as judge:
        assert verdict(judge, "damped_gauss_newton", source)[0] == "missing"


def test_a_method_of_an_array_is_no_field_of_a_record():
    source = """
import numpy as np
def modele(p, instants, y):
    e = np.exp(-p[1] * instants.T)
    return p[0] * e + p[2] - y, np.column_stack([e, -p[0] * instants * e, np.ones(len(y))])
"""
    with Judge(load_assignment("least-squares"), b"a secret") as judge:
        assert verdict(judge, "decay_residual", source) == ("passed", "modele")


def test_a_formula_may_return_a_word_too(tp3):
    labelled = edited(FORMULAS, ("3 + 5*a - 5*b]])", "3 + 5*a - 5*b]]), 'hessienne'"))
    assert verdict(tp3, "hessian", labelled) == ("passed", "hessJ")


def test_a_loop_may_call_a_rule_in_the_order_of_the_students_own():
    source = """
import numpy as np
def maj_bfgs(s, y, H):
    W = np.eye(len(s)) - np.outer(s, y) / (y @ s)
    return W @ H @ W.T + np.outer(s, s) / (y @ s)
def boucle_qn(x, df, pas, maj, epsilon=1e-8, N=200):
    points, H = [np.array(x, float)], np.eye(len(x))
    while np.linalg.norm(g := df(points[-1])) > epsilon and len(points) <= N:
        s = -pas(points[-1], -H @ g) * H @ g
        points.append(points[-1] + s)
        y = df(points[-1]) - g
        H = maj(s, y, H) if y @ s > 0 else H
    return np.array(points)
"""
    with Judge(load_assignment("quasi-newton"), b"a secret") as judge:
        assert verdict(judge, "quasi_newton", source) == ("passed", "boucle_qn")
        assert verdict(judge, "quasi_newton", edited(source, ("maj(s, y", "maj(y, s")))[0] == "failed"
