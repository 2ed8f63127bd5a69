import math

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose

from reference import from_formula
from reference.problems.tp3 import FORMULA, J

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    "text",
    [
        FORMULA,
        "tan(x1*x2) / (1 + x1**2) - atan(x1/x2)",
        "exp(-x1^2) * log(x2) + sqrt(x1 + x2) * pi",
        "sinh(x1)*cosh(x2) - tanh(x1 - x2) + cos(+x1)",
        "x1^x2 + 2^x1 + x2^-1.5 + (-x1)^3 - -x2^2^2",
        "3",
    ],
)
def test_derivatives_agree_with_mpmath(text):
    problem, x = from_formula(text, ["x1", "x2"]), (0.7, 1.3)

    def exact(*orders):
        code = text.replace("^", "**")
        with mpmath.workdps(30):
            return float(mpmath.diff(lambda a, b: eval(code, vars(mpmath) | {"x1": a, "x2": b}), x, orders))

    assert problem.f(x) == pytest.approx(exact(0, 0), rel=1e-13)
    assert_allclose(problem.gradient(x), [exact(1, 0), exact(0, 1)], rtol=1e-12)
    assert_allclose(problem.hessian(x), [[exact(2, 0), exact(1, 1)], [exact(1, 1), exact(0, 2)]], rtol=1e-12)


def test_the_closed_forms_of_j_agree_with_its_formula():
    problem = from_formula(FORMULA, ["x1", "x2"])
    for x in np.random.default_rng(0).uniform(-4, 4, (10, 2)):
        for name in ("f", "gradient", "hessian"):
            assert_allclose(getattr(problem, name)(x), getattr(J, name)(x), atol=1e-13)


@pytest.mark.parametrize(
    ("text", "x", "expected"),
    [
        ("exp(x)", 1e4, math.inf),
        ("x^2", 1e200, math.inf),
        ("1/x", 0, math.inf),
        ("log(x)", 0, -math.inf),
        ("x^0.5", -1, math.nan),
        ("sin(x)", math.inf, math.nan),
    ],
)
def test_a_formula_neither_raises_nor_warns(text, x, expected):
    problem = from_formula(text, ["x"])
    assert_allclose(problem.f([x]), expected)
    assert problem.gradient([x]).dtype == problem.hessian([x]).dtype == float


@pytest.mark.parametrize("text", ["log(x) * y", "5"])
def test_a_grid_holds_the_values_at_its_points(text):
    problem = from_formula(text, "xy")
    expected = [[problem.f([x, y]) for x in (-1, 1, 2)] for y in (3, 4)]
    assert_allclose(problem.on_grid(*np.meshgrid([-1, 1, 2], [3, 4])), expected)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "empty"),
        ("2x", "cannot read"),
        ("x + z", "unknown name 'z'"),
        ("1,5*x", "decimal point"),
        ("abs(x)", "not allowed"),
        ("np.sin(x)", "not allowed"),
        ("sin(x, x)", "not allowed"),
        ("x # note\n + 1", "comment"),
        ("x/0", "divides by zero"),
        ("x + 9^9^9", "not a finite number"),
        ("x+" * 60_000, "longer than"),
        ("-" * 1900 + "x", "nested too deeply"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_formula_is_refused_with_the_reason(text, reason):
    with pytest.raises(ValueError, match=reason):
        from_formula(text, ["x"])


@pytest.mark.parametrize("variables", [[], ["x", "x"], ["sin"], ["a b"], ["lambda"]])
def test_bad_variables_are_refused(variables):
    with pytest.raises(ValueError, match="variable"):
        from_formula("1", variables)


def test_a_point_of_the_wrong_size_is_refused():
    with pytest.raises(ValueError, match=r"shape \(2,\)"):
        from_formula("x*y", "xy").f([1, 2, 3])
