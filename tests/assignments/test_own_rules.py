"""The catalogue's loops as most students write them: with their own rules, where the solution takes them."""

import ast

import pytest

from grader.judging.judge import Judge
from grader.labs.loading import load_assignment
from grader.labs.variants import wrong_solutions
from tests.grading import account, grade_task

pytestmark = pytest.mark.corpus
ARMIJO = """
def recherche(f, grad, x, d):
    t, pente = 1.0, grad(x) @ d
    for _ in range(60):
        if f(x + t * d) <= f(x) + 1e-4 * t * pente:
            break
        t /= 2
    return t
"""
_STEP = {"step": "lambda x, d: recherche(f, grad, x, d)"}
# By task: its lab, and what stands for each parameter that goes.
OWN_RULES = {
    "nonlinear_cg": ("conjugate-gradient", _STEP | {"beta": "polak_ribiere"}),
    "quasi_newton": ("quasi-newton", _STEP | {"update": "bfgs_update"}),
    "newton_line_search": ("quasi-newton", {"direction": "newton_direction"}),
    "optimal_descent": ("optimal-step", {"step": "lambda x, d: exact_step(f, grad, x, d)"}),
    "trust_region": ("trust-region", {"subproblem": "truncated_cg", "update": "next_radius"}),
    "gauss_newton": ("least-squares", {"direction": "gauss_newton_direction"}),
    "damped_gauss_newton": ("least-squares", {"direction": "gauss_newton_direction"}),
    "active_set": ("constrained", {"solve_qp": "equality_qp"}),
    "strassen": ("numerics", {"multiply": "np.matmul"}),
}


def with_own_rules(source, task):
    tree, rules = ast.parse(source + ARMIJO), OWN_RULES[task][1]
    (function,) = (node for node in tree.body if getattr(node, "name", "") == task)
    function.args.args = [each for each in function.args.args if each.arg not in rules]
    function.args.args[:0] = [ast.arg("f")] * ("step" in rules)
    function.body[:0] = ast.parse("\n".join(f"{name} = {text}" for name, text in rules.items())).body
    for call in (node for node in ast.walk(function) if isinstance(node, ast.Call)):
        if getattr(call.func, "id", "") == task:
            call.args = [each for each in call.args if getattr(each, "id", "") not in rules]
    return ast.unparse(tree)


def without_history(source):
    return source.replace("return (x, mu, history)", "return (x, mu)")


def with_the_step_given(source):
    own = "    step = lambda x, d: recherche(f, grad, x, d)\n"
    return source.replace(own, "").replace("def quasi_newton(f, ", "def quasi_newton(step, ")


def without_leaf(source):
    return source.replace(", leaf: int=1", "").replace("Y, leaf)", "Y)").replace("<= leaf", "<= 2")


@pytest.mark.parametrize(
    ("task", "habit", "slips"),
    [
        ("nonlinear_cg", str, ["no-safeguard"]),
        ("quasi_newton", str, ["threshold", "reset-on-skip", "always-updates"]),
        ("quasi_newton", with_the_step_given, ["reset-on-skip"]),
        ("newton_line_search", str, []),
        ("optimal_descent", str, []),
        ("trust_region", str, ["always-accepts"]),
        ("gauss_newton", str, []),
        ("damped_gauss_newton", str, []),
        ("active_set", without_history, ["wrong-constraint-dropped"]),
        ("strassen", str, ["no-blocks", "blocks-too-large", "leaf-ignored"]),
        ("strassen", without_leaf, ["factors-swapped", "no-blocks"]),
    ],
)
def test_right_code_passes_and_a_slip_does_not(task, habit, slips):
    lab = load_assignment(OWN_RULES[task][0])
    with Judge(lab, b"a secret") as judge:
        right = judge.checkbook.solution()
        wrong = [(each.id, text) for each, text in wrong_solutions(lab, right) if each.task == task]
        assert set(slips) <= {name for name, _ in wrong}
        for name, source in [("", right), *(each for each in wrong if each[0] in slips)]:
            marked = grade_task(judge, task, habit(with_own_rules(source, task)))
            assert marked.outcome == ("failed" if name else "passed"), (name, account(marked))
