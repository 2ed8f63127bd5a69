"""Correct fixed-step solvers in forms that no statement announced."""

import pytest

from tests.grading import DESCENT, FORMULAS, account, edited, grade_task, script, task_of

HEADER = "def descente(J, gradJ, X0, alpha, eps, nmax):"


def with_header(header, *lines, before=""):
    return before + edited(DESCENT, (HEADER, "\n    ".join([header, *lines])))


FORMS = {
    "names that say nothing": with_header(
        "def q(a, b, c, d, e):", "nmax, gradJ, eps, X0, alpha = a, b, c, d, e"
    ),
    "names that mislead": with_header(
        "def newton(hess, step, eps_, n, tol):", "gradJ, nmax, alpha, X0, eps = hess, step, eps_, n, tol"
    ),
    "keyword-only": with_header("def descente(*, nmax=100, eps=1e-3, alpha=0.1, X0=(0, 0), gradJ=gradJ):"),
    "positional-only": with_header("def descente(gradJ, X0, alpha, eps, nmax, /):"),
    "start as two numbers": with_header("def descente(x0, y0, alpha, eps, nmax):", "X0 = x0, y0"),
    "settings as globals": with_header("def descente(X0):", before="alpha, eps, nmax = 0.5, 1e-3, 50\n"),
    "everything global": with_header(
        "def descente():", before="X0 = [1, 1]\nalpha, eps, nmax = 0.01, 1e-3, 50\n"
    ),
    "a global that input() never set": with_header(
        "def descente(X0, eps, nmax):", before="alpha = float(input())\n"
    ),
    "settings as literals": with_header("def descente(X0):", "alpha, eps, nmax = 0.02, 1e-5, 2000"),
    "settings in a dict": with_header(
        "def descente(X0, options):", "alpha, eps, nmax = options['pas'], options['tol'], options['itermax']"
    ),
    "settings in keywords": with_header(
        "def descente(X0, **k):",
        "alpha, eps, nmax = k.get('pas', 0.1), k.get('tol', 0.1), k.get('itermax', 9)",
    ),
    "a problem object": with_header("def descente(pb, X0, alpha, eps, nmax):", "gradJ = pb.gradient"),
    "an extra parameter": with_header(
        "def descente(gradJ, X0, alpha, eps, nmax, afficher):", "if afficher: print(X0)"
    ),
    "a name rebound to its result": DESCENT + "descente = descente(J, gradJ, [0, 0], 0.01, 1e-3, 10)\n",
    "a gradient rebound to a number": with_header("def descente(X0, alpha, eps, nmax):")
    + "gradJ = gradJ([0, 0])\n",
    "a later draft": DESCENT + "def descente(J, gradJ, X0, alpha, eps, nmax):\n    pass\n",
    "a lambda": with_header("def boucle(gradJ, X0, alpha, eps, nmax):")
    + "solve = lambda *a: boucle(gradJ, *a)\n",
    "a decorator": "import functools\ndef timed(f):\n    @functools.wraps(f)\n    def g(*a, **k):\n        return f(*a, **k)\n    return g\n@timed"
    + DESCENT,
    "a formula in the loop": edited(
        with_header("def descente(X0, alpha, eps, nmax):"),
        (
            "gradJ(X)",
            "(np.array([2, 3])*X - np.cos(2*X[0] + X[1])*np.array([10, 5]) + np.cos(X[0] - X[1])*np.array([5, -5]))",
        ),
    ),
    "finite differences in the loop": edited(
        with_header("def descente(J, X0, alpha, eps, nmax):"),
        ("gradJ(X)", "np.array([J(X + e) - J(X - e) for e in 1e-6*np.eye(2)])/2e-6"),
    ),
    "contours drawn point by point": with_header(
        HEADER,
        "import matplotlib.pyplot as plt",
        "axe = np.linspace(-4, 4, 70)",
        "plt.contour(axe, axe, [[J([x, y]) for x in axe] for y in axe])",
        "plt.contour(axe, axe, J(np.meshgrid(axe, axe)))",
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_solver_is_found_and_passes(tp3, form):
    task = grade_task(tp3, "fixed_step", FORMULAS, FORMS[form])
    assert task.outcome == "passed", account(task)


def test_the_report_says_how_the_code_was_understood(tp3):
    task = grade_task(tp3, "fixed_step", FORMULAS, FORMS["names that mislead"])
    assert "`step` as the cap on iterations" in task.understood.en
    assert "`tol` pour la précision" in task.understood.fr
    assert (task.where.file, task.where.line) == ("tp.py", 16)


def test_one_function_with_a_switch_serves_two_tasks(tp3):
    both = edited(
        DESCENT,
        ("nmax):", "nmax, prudent=False):"),
        ("        X, dX", "        while prudent and J(X + d) > J(X):\n            d = d/2\n        X, dX"),
    )
    result = tp3.grade(script(FORMULAS, both))
    assert [task_of(result, task_id).outcome for task_id in ("fixed_step", "adaptive_step")] == ["passed"] * 2


def test_partial_derivatives_in_separate_functions_make_a_gradient(tp3):
    partials = """
        from math import cos, hypot
        def dJdx(x, y): return 2*x - 10*cos(2*x + y) + 5*cos(x - y)
        def dJdy(x, y): return 3*y - 5*cos(2*x + y) - 5*cos(x - y)
        def descente(u, v, x, y, pas, eps, nmax):
            for n in range(1, nmax + 1):
                a, b = pas*u(x, y), pas*v(x, y)
                x, y = x - a, y - b
                if hypot(a, b) <= eps:
                    return x, y, n, True
            return x, y, nmax, False
        print(descente(dJdx, dJdy, 0, 0, 0.01, 1e-6, 100))
    """
    result = tp3.grade(script(partials))
    assert [task_of(result, task_id).outcome for task_id in ("gradient", "fixed_step")] == ["passed"] * 2


def test_another_form_of_hessian_does_not_excuse_an_elementwise_inverse(tp3):
    newton = edited(
        DESCENT,
        ("J, gradJ, X0, alpha", "gradJ, hessJ, X0"),
        ("-alpha*gradJ(X)", "-(hessJ(X)**-1) @ gradJ(X)"),
    )
    assert grade_task(tp3, "newton", FORMULAS, newton).diagnoses == ("hessian-not-inverted",)


def test_a_global_used_in_place_of_an_argument_is_named(tp3):
    task = grade_task(
        tp3, "fixed_step", FORMULAS, "alpha = 0.01", with_header("def descente(gradJ, X0, pas, eps, nmax):")
    )
    assert (task.diagnoses, task.points) == (("ignores-argument",), 4.75), account(task)
