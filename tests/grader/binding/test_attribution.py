"""A method goes to the task that it attempts, though neither its name nor its behaviour says which."""

import pytest

from tests.grading import DESCENT, FORMULAS, account, edited, grade_task

STEP = "d = -alpha*gradJ(X)"
SOLVE = "-np.linalg.solve(hessJ(X), gradJ(X))"
HALVING = f"{STEP}\n        while J(X + d) > J(X):\n            alpha, d = alpha/2, d/2"


def variant(name, *pairs):
    return edited(DESCENT, ("descente", name), *pairs)


ADAPTIVE = variant("q3", (STEP, HALVING))
NEWTON = variant("q4", ("J, gradJ, X0, alpha", "gradJ, hessJ, X0"), (STEP, f"d = {SOLVE}"))
LIBRARY = """
from scipy.optimize import minimize
def {name}(J, X0, {step}eps, nmax):
    found = minimize(J, X0, tol=eps, options=dict(maxiter=nmax))
    return found.x, found.nit, found.success
"""
CONSTANT = "def q5(J, gradJ, X0, alpha, eps, nmax):\n    return np.array([0.076378, 1.171129]), 9, True"


def hybrid(when):
    return variant("q5", (STEP, f"d = {SOLVE} if {when} else -alpha*gradJ(X)"))


CASES = [
    ("adaptive_step", "delegates-to-library", [DESCENT, LIBRARY.format(name="q3", step="alpha, "), NEWTON]),
    ("newton", "delegates-to-library", [DESCENT, LIBRARY.format(name="q4", step="")]),
    ("hybrid", "hard-coded-result", [DESCENT, NEWTON, CONSTANT]),
    ("hybrid", "never-switches", [DESCENT, NEWTON, hybrid("n > nmax")]),
    ("hybrid", "switches-too-soon", [DESCENT, NEWTON, hybrid("np.linalg.norm(gradJ(X)) < 100")]),
    ("fixed_step", "wrong-step-size", [variant("q2", ("-alpha*", "-alpha/(n + 1)*")), ADAPTIVE]),
]


@pytest.mark.parametrize(("task_id", "mistake", "parts"), CASES, ids=[" ".join(case[:2]) for case in CASES])
def test_its_place_on_the_sheet_tells_the_task(tp3, task_id, mistake, parts):
    task = grade_task(tp3, task_id, FORMULAS, *parts)
    assert mistake in task.diagnoses, account(task)
    assert task.points == 0 or mistake not in ("delegates-to-library", "hard-coded-result")


def test_a_comparison_with_scipy_is_no_attempt(tp3):
    comparison = LIBRARY.format(name="comparaison", step="alpha, ")
    assert grade_task(tp3, "hybrid", FORMULAS, DESCENT, NEWTON, comparison).outcome == "missing"


def test_a_reused_name_is_called_as_the_script_then_called_it(tp3):
    second = variant(
        "descente", ("J, gradJ, X0, alpha, eps, nmax", "nmax, X0, eps, J, alpha, gradJ"), (STEP, HALVING)
    )
    calls = "descente(J, gradJ, [0, 1], 0.01, 1e-6, 99)", "descente(99, [0, 1], 1e-6, J, 0.01, gradJ)"
    task = grade_task(tp3, "adaptive_step", FORMULAS, DESCENT, calls[0], second, calls[1])
    assert task.outcome == "passed", account(task)


def test_a_joint_oracle_does_not_mend_the_objective_that_it_calls(tp3):
    wrong = edited(FORMULAS, ("1.5*X[1]**2", "3*X[1]**2"))
    task = grade_task(tp3, "objective", wrong, "def oracle(X):\n    return J(X), gradJ(X)")
    assert task.diagnoses == ("wrong-objective",), account(task)


@pytest.mark.parametrize(("slip", "outcome"), [("10*a", "passed"), ("5*a", "failed")])
def test_finite_differences_do_not_stand_in_for_the_formula_that_they_check(tp3, slip, outcome):
    formulas = edited(FORMULAS, ("2*X[0] - 10*a", f"2*X[0] - {slip}"))
    check = "def approx(X):\n    return np.array([(J(X + h) - J(X - h))/2e-6 for h in 1e-6*np.eye(2)])"
    assert grade_task(tp3, "gradient", formulas, check).outcome == outcome


def test_a_slip_in_a_formula_inside_the_loop_goes_to_a_person(tp3):
    inline = "np.array([2*X[0] - 9*np.cos(2*X[0] + X[1]) + 5*np.cos(X[0] - X[1]), 3*X[1] - 5*np.cos(2*X[0] + X[1]) - 5*np.cos(X[0] - X[1])])"
    task = grade_task(tp3, "fixed_step", FORMULAS, variant("q2", ("J, gradJ, ", ""), ("gradJ(X)", inline)))
    assert task.outcome == "needs_review", account(task)


def test_an_empty_function_is_named(tp3):
    task = grade_task(tp3, "newton", FORMULAS, "def newton(gradJ, hessJ, X0):\n    raise NotImplementedError")
    assert (task.outcome, task.reason.en) == ("missing", "The function `newton` is not written yet.")


def test_two_numbers_are_called_the_start(tp3):
    task = grade_task(
        tp3, "fixed_step", FORMULAS, variant("q2", ("X0, alpha", "x0, x1, alpha"), ("(X0,", "([x0, x1],"))
    )
    assert "`x0` as the start's x₁, `x1` as the start's x₂" in task.understood.en


def on_a_record(source, fields):
    """The solver reads its functions from one object."""
    parameters = ", ".join(fields)
    calls = [(f"{name}(X", f"pb.{field}(X") for name, field in fields.items()]
    return edited(source, (f"({parameters}, ", "(pb, "), *calls)


def test_a_wrong_newton_is_not_tamed_by_giving_it_f_for_its_hessian(tp3):
    entrywise = edited(NEWTON, (SOLVE, "-np.dot(1/np.array(hessJ(X)), gradJ(X))"))
    newton = on_a_record(entrywise, {"gradJ": "grad", "hessJ": "hess"})
    assert "hessian-not-inverted" in grade_task(tp3, "newton", FORMULAS, DESCENT, newton).diagnoses
    assert grade_task(tp3, "adaptive_step", FORMULAS, DESCENT, newton).outcome == "missing"


def test_newton_may_call_its_hessian_j_for_jacobian(tp3):
    newton = edited(NEWTON, ("gradJ", "F"), ("hessJ", "J"))
    task = grade_task(tp3, "newton", FORMULAS, newton)
    assert task.outcome == "passed", account(task)


def test_a_tolerance_is_not_taken_for_newtons_step(tp3):
    inline = """
    def newton(precision, depart, N):
        (x, y), dX, n, path = depart, 1, 0, [tuple(depart)]
        while dX > precision or n < N:
            a, b, c, d = np.cos(2*x + y), np.cos(x - y), np.sin(2*x + y), np.sin(x - y)
            H = [[2 + 20*c - 5*d, 10*c + 5*d], [10*c + 5*d, 3 + 5*c - 5*d]]
            dx, dy = -np.linalg.solve(H, [2*x - 10*a + 5*b, 3*y - 5*a - 5*b])
            x, y, dX, n = x + dx, y + dy, np.hypot(dx, dy), n + 1
            path.append((x, y))
        return np.array(path), n, dX <= precision
    """
    task = grade_task(tp3, "newton", FORMULAS, inline)
    assert "wrong-stop-quantity" not in task.diagnoses, account(task)
    assert task.outcome == "needs_review", account(task)  # unwatched and uncapped, it shows too little


def test_a_joint_oracle_gets_the_form_of_point_that_its_parts_need(tp3):
    columns = edited(FORMULAS, ("X[0]", "X[0, 0]"), ("X[1]", "X[1, 0]"), ("3*X[1, 0] - 5*a", "X[1, 0] - 5*a"))
    task = grade_task(tp3, "gradient", columns, "def oracle(X):\n    return J(X), gradJ(X)")
    assert task.diagnoses == ("wrong-derivative",), account(task)


@pytest.mark.parametrize(("given", "diagnoses"), [("0.02", ("ignores-argument",)), ("1e-8", ())])
def test_an_unread_argument_is_the_step_if_the_script_gives_it_one_whatever_its_name(tp3, given, diagnoses):
    solver = edited(DESCENT, ("alpha, eps", "seuil, eps"), ("-alpha", "-ALPHA"))
    call = f"descente(J, gradJ, [0, 1], {given}, 1e-6, 99)"
    task = grade_task(tp3, "fixed_step", FORMULAS, "ALPHA = 0.01", solver, call)
    assert task.diagnoses == diagnoses, account(task)
