import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import minimize_scalar

from reference import from_formula, random_quadratic
from reference.frame.point import Line
from reference.frame.result import Breakdown
from reference.line_search import wolfe
from reference.line_search.exact import exact_step, searched_step
from reference.line_search.scalar import (
    ScalarResult,
    bisection,
    bracket_minimum,
    golden_section,
    parabolic_search,
)
from reference.line_search.simple import quadratic_step
from reference.problems.course import PARABOLA
from reference.problems.tp3 import J
from tests.reference.seeds import for_random_draws

UNIMODAL = [lambda t: t * t - math.sin(4 * t) / 9, lambda t: abs(t - 0.3), lambda t: (t - 1) ** 6, math.exp]
SEARCHES = [
    wolfe.backtracking_step(),
    wolfe.wolfe_step(),
    wolfe.strong_wolfe_step(),
    exact_step,
    searched_step(),
]


def along(formula, x=0.0, d=1.0):
    return Line.through(from_formula(formula, "t"), x, d)


def downhill(rng):
    x = rng.uniform(-4, 4, 2)
    return Line.through(J, x, -J.gradient(x) * rng.uniform(0.1, 1, 2) * 10 ** rng.uniform(-6, 6))


@pytest.mark.parametrize("search", [golden_section, parabolic_search])
@pytest.mark.parametrize("phi", UNIMODAL)
def test_a_scalar_search_agrees_with_scipy(search, phi):
    result = search(phi, -1, 2)
    expected = minimize_scalar(phi, bounds=(-1, 2), options={"xatol": 1e-10}).x
    assert result.converged
    assert result.x == pytest.approx(expected, abs=1e-6)


def test_golden_section_shrinks_by_the_golden_ratio_for_one_evaluation():
    result = golden_section(UNIMODAL[0], -1, 2, tol=1e-4)
    widths = np.diff(result.intervals).ravel()
    assert_allclose(widths[1:] / widths[:-1], 2 / (1 + math.sqrt(5)))
    assert result.evaluations == result.iterations + 2


def test_parabolas_need_few_evaluations_on_a_smooth_function():
    assert parabolic_search(lambda t: (t - 0.3) ** 2, -1, 2).evaluations <= 6
    assert parabolic_search(lambda t: math.exp(t) - 2 * t, -1, 2, tol=1e-6).evaluations < 16


@pytest.mark.parametrize("search", [golden_section, parabolic_search, bisection])
def test_scalar_searches_end_with_a_status(search):
    assert search(lambda t: math.nan, 0, 1).status == "not-finite"
    assert search(lambda t: t**3 - 0.1, 0, 1, max_iter=2).status == "max-iterations"
    assert search(lambda t: t**3 - 2, 1, 2, tol=0).converged
    with pytest.raises(ValueError, match="a < b"):
        search(math.sin, 1, 0)


def test_bisection_needs_a_change_of_sign():
    assert bisection(math.cos, 0, 3).x == pytest.approx(math.pi / 2, abs=1e-12)
    assert bisection(math.sin, 0, 3).x == 0
    with pytest.raises(ValueError, match="change sign"):
        bisection(math.exp, 0, 1)


@pytest.mark.parametrize("centre", [1e-6, 0.7, 1e6])
def test_a_bracket_holds_the_minimum(centre):
    a, b, c = bracket_minimum(lambda t: (t - centre) ** 2)
    assert a < b < c
    assert a <= centre <= c <= 5 * centre


@for_random_draws(60)
def test_each_search_meets_its_inequalities(rng):
    line, (c1, c2) = downhill(rng), sorted(10 ** rng.uniform(-4, -0.01, 2))
    f0, slope0 = line.value(0), line.slope(0)
    short, weak, strong = (
        rule(line)
        for rule in (
            wolfe.backtracking_step(c1=c1),
            wolfe.wolfe_step(c1, c2),
            wolfe.strong_wolfe_step(c1, c2),
        )
    )
    for step in (short, weak, strong):
        assert line.value(step) <= f0 + c1 * step * slope0
    assert short == 1 or line.value(2 * short) > f0 + c1 * 2 * short * slope0
    assert line.slope(weak) >= c2 * slope0
    assert abs(line.slope(strong)) <= c2 * abs(slope0)
    assert wolfe.satisfies_wolfe(line, weak, c1, c2)
    assert wolfe.satisfies_strong_wolfe(line, strong, c1, c2)


@for_random_draws()
def test_the_exact_steps_agree_on_a_quadratic(rng):
    problem = random_quadratic(rng, 4, 50)
    d = -problem.gradient(problem.start)
    for rule in (quadratic_step, exact_step, searched_step(), searched_step(parabolic_search)):
        assert rule(Line.through(problem, problem.start, d)) == pytest.approx(
            d @ d / (d @ problem.A @ d), rel=1e-6
        )


@for_random_draws()
def test_the_exact_step_zeroes_the_slope_of_j(rng):
    line = downhill(rng)
    step = exact_step(line)
    assert abs(line.slope(step)) <= 1e-10 * abs(line.slope(0))
    assert line.value(step) < line.value(0)


def test_a_search_that_lands_higher_is_overruled():
    line = along("(t - 1)^2")
    step = searched_step(lambda phi, a, c, tol: ScalarResult("converged", 5.0, phi(5.0), (), 1))(line)
    assert line.value(step) < line.value(0)


@pytest.mark.parametrize(
    ("sign", "test", "constant", "first_failure"),
    [
        (-1, wolfe.sufficient_decrease, 1e-4, 12),
        (-1, wolfe.sufficient_decrease, 0.1, 1),
        (-1, wolfe.curvature_condition, 0.9, None),
        (1, wolfe.curvature_condition, 0.89, 2),
        (1, wolfe.curvature_condition, 0.91, 3),
        (1, wolfe.curvature_condition, 0.5, 0),
        (1, wolfe.sufficient_decrease, 1e-4, None),
    ],
)
def test_mere_decrease_breaks_a_wolfe_condition(sign, test, constant, first_failure):
    """The course's two sequences on x², which fall for ever towards 1. With c2 = 0.9, k = 2 is a tie."""
    x = [sign**k * (1 + 2.0**-k) for k in range(21)]
    failures = (k for k in range(20) if not test(Line.through(PARABOLA, x[k], x[k + 1] - x[k]), 1, constant))
    assert next(failures, None) == first_failure


def test_the_minimiser_along_a_line_need_not_decrease_enough():
    assert not wolfe.sufficient_decrease(along("(1 - t)^2"), 1, c1=0.6)


@pytest.mark.parametrize("rule", SEARCHES)
def test_a_search_backs_away_from_where_f_is_undefined(rule):
    line = along("-log(0.01 - t) - 200*t")
    assert line.value(rule(line)) < line.value(0)


@pytest.mark.parametrize("rule", SEARCHES)
def test_a_search_refuses_an_uphill_direction(rule):
    with pytest.raises(Breakdown, match="No step"):
        rule(along("t"))


@pytest.mark.parametrize("rule", SEARCHES[1:])
def test_a_search_reports_an_endless_fall(rule):
    with pytest.raises(Breakdown, match="unbounded"):
        rule(along("-t"))


def test_wolfes_constants_must_be_in_order():
    with pytest.raises(ValueError, match="c1 < c2"):
        wolfe.wolfe_step(0.9, 0.1)
