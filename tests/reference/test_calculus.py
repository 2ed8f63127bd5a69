import math
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from reference import critical_point_kind, from_formula, quadratic, random_quadratic
from reference.calculus import curvature, derivatives
from reference.calculus.closed_forms import linear_least_squares, minimise_quadratic
from reference.problems.course import DOUBLE_WELL, ELLIPSE, QUARTIC
from reference.problems.tp3 import J
from tests.reference.seeds import for_random_draws

X = np.array([0.3, -1.1])


def test_the_directional_derivative_is_the_inner_product_with_the_gradient():
    assert derivatives.directional_derivative(J.f, X, [3, -4]) == pytest.approx(J.gradient(X) @ [3, -4])
    assert derivatives.directional_derivative(J.f, X, [0, 0]) == 0


def test_the_checks_pass_right_derivatives_and_fail_wrong_ones():
    assert max(derivatives.gradient_error(J, X), derivatives.hessian_error(J, X)) < 1e-8
    assert derivatives.gradient_error(replace(J, gradient=lambda x: J.gradient(x) * [1, 1.01]), X) > 1e-3
    assert derivatives.hessian_error(replace(J, hessian=lambda x: J.hessian(x) * np.eye(2)), [0, 1]) > 0.1
    assert derivatives.gradient_error(replace(J, gradient=lambda x: [math.nan, 0]), X) == math.inf
    A = np.array([[1.0, 2], [3, 4]])
    assert derivatives.jacobian_error(lambda x: A @ x, lambda x: A, X) < 1e-9
    assert derivatives.jacobian_error(lambda x: A @ x, lambda x: A.T, X) > 0.1


def test_a_difference_is_one_sided_at_the_edge_of_the_domain():
    gradient = derivatives.numerical_gradient(lambda x: 3 * x[0] if x[0] >= 0 else math.nan, [0])
    assert_allclose(gradient, [3])


@pytest.mark.parametrize("order", [1, 2])
def test_taylors_remainder_has_the_next_order(order):
    model = derivatives.taylor_model(J, X, order)
    coarse, fine = (abs(J.f(X + h) - model.f(X + h)) for h in (1e-2, 1e-3))
    assert math.log10(coarse / fine) == pytest.approx(order + 1, abs=0.05)


@pytest.mark.parametrize(
    ("matrix", "definiteness", "kind"),
    [
        ([[2, 1], [1, 2]], "positive-definite", "minimum"),
        ([[1, 1], [1, 1]], "positive-semidefinite", "degenerate"),
        ([[1, 4], [0, 1]], "indefinite", "saddle"),
        ([[0, 0], [0, -1]], "negative-semidefinite", "degenerate"),
        ([[-1e-30, 0], [0, -1e-31]], "negative-definite", "maximum"),
    ],
)
def test_definiteness_and_the_kind_of_a_critical_point(matrix, definiteness, kind):
    assert curvature.definiteness(matrix) == definiteness
    assert critical_point_kind(matrix) == kind


def test_the_critical_points_of_the_courses_examples():
    kinds = [critical_point_kind(DOUBLE_WELL.hessian([x, 0])) for x in (-2, 0, 2)]
    assert kinds == ["minimum", "saddle", "minimum"]
    assert_allclose(QUARTIC.minimiser, [0.840896415254, -0.594603557501])
    assert QUARTIC.minimum == pytest.approx(-1)
    assert_allclose(np.linalg.eigvalsh(QUARTIC.hessian(QUARTIC.minimiser)), [6.896970, 18.558874], rtol=1e-6)


@for_random_draws()
def test_a_positive_definite_quadratic_is_uniformly_convex(rng):
    problem, (x, y) = random_quadratic(rng, 3, 20), rng.standard_normal((2, 3))
    assert curvature.smallest_curvature(problem, [x]) == pytest.approx(1)
    assert curvature.tangent_gap(problem, x, y) >= 0.5 * (y - x) @ (y - x) - 1e-12
    assert curvature.monotonicity_gap(problem, x, y) >= (y - x) @ (y - x) - 1e-12


def test_convexity_is_disproved_for_j_and_not_for_x_to_the_fourth():
    points = np.random.default_rng(0).uniform(-4, 4, (20, 2))
    assert curvature.tangent_gap(J, *curvature.convexity_counterexample(J, points)) < 0
    assert curvature.convexity_counterexample(from_formula("x^4 + y", "xy"), points) is None


def test_the_courses_ellipse():
    solution = minimise_quadratic(ELLIPSE.A, ELLIPSE.b, ELLIPSE.c)
    assert (solution.case, solution.value) == ("unique", -1)
    assert_allclose([solution.x, ELLIPSE.minimiser], np.ones((2, 2)))
    assert ELLIPSE.f([0, 1]) == -0.5
    assert_allclose(ELLIPSE.gradient([1 + math.sqrt(0.5), 0.5]), [math.sqrt(0.5), -1])


def test_a_singular_quadratic_has_many_minimisers_or_none():
    A = [[1, 1], [1, 1]]
    many = minimise_quadratic(A, [-2, -2])
    assert many.case == "infinitely-many"
    assert_allclose(quadratic(A, [-2, -2]).gradient(many.x + 7 * many.directions[0]), 0, atol=1e-14)
    for matrix, b in [(A, [1, 0]), ([[1, 0], [0, -1]], [0, 0])]:
        none = minimise_quadratic(matrix, b)
        assert none.case == "unbounded"
        assert quadratic(matrix, b).f(1e4 * none.directions[0]) < -1e3


def test_linear_least_squares():
    fit = linear_least_squares([[1, 0], [1, 1], [1, 2]], [1, 2, 4])
    assert_allclose([*fit.x, fit.value], [5 / 6, 3 / 2, 1 / 12])
    short = linear_least_squares([[1, 1, 0]], [2])
    assert short.case == "infinitely-many"
    assert_allclose(short.x, [1, 1, 0])
    assert_allclose(short.directions @ [1, 1, 0], [0, 0], atol=1e-15)
