"""What a student measures or decides, rather than programs."""

import math
from dataclasses import astuple, replace
from itertools import product

import numpy as np
import pytest
import scipy.linalg
from numpy.testing import assert_allclose

from reference import active_set_qp, from_formula, measures
from reference.calculus.closed_forms import quadratic_shape
from reference.calculus.critical_points import critical_points
from reference.calculus.derivatives import central_difference, forward_difference, taylor_remainders
from reference.constrained.kkt import FarkasAlternative, farkas, settles_farkas
from reference.constrained.prices import price_range
from reference.problems.constrained import random_program
from reference.problems.course import DOUBLE_WELL, FACTORY, hilbert_condition, hilbert_inverse
from reference.problems.tp3 import J
from tests.reference.seeds import for_random_draws

STEPS = np.geomspace(1e-2, 1e-4, 7)


def test_the_slope_of_taylors_remainder_tells_a_wrong_derivative():
    def slope(problem, order):
        return measures.log_slope(STEPS, taylor_remainders(problem, [0.3, 0.4], [1, 2], STEPS, order))

    wrong_gradient = replace(J, gradient=lambda x: 2 * J.gradient(x))
    wrong_hessian = replace(J, hessian=lambda x: 2 * J.hessian(x))
    slopes = [slope(J, 1), slope(J, 2), slope(wrong_gradient, 1), slope(wrong_hessian, 2)]
    assert_allclose(slopes, [2, 3, 1, 2], atol=0.05)
    assert math.isnan(measures.log_slope(STEPS, 0 * STEPS))


@pytest.mark.parametrize(("difference", "order"), [(forward_difference, 1), (central_difference, 2)])
def test_the_order_of_a_difference(difference, order):
    errors = [difference(np.exp, np.zeros(1), np.ones(1), h)[0] - 1 for h in STEPS]
    assert measures.log_slope(STEPS, errors) == pytest.approx(order, abs=0.01)


def test_three_errors_in_a_row_show_the_order():
    assert_allclose(measures.order_estimates([0.5 ** (2**k) / 3 for k in range(9)]), [2] * 4)


def test_hilberts_inverse_is_scipys_and_its_condition_is_the_courses():
    assert hilbert_inverse(15) == scipy.linalg.invhilbert(15, exact=True).tolist()
    squares = [hilbert_condition(n) ** 2 for n in (3, 5, 7)]
    assert_allclose(squares, [274635.506, 2.27154471e11, 2.25974122e17], rtol=1e-8)


def test_the_critical_points_of_the_double_well():
    points = critical_points(DOUBLE_WELL, list(product(np.linspace(-3, 3, 8), [1])))
    found = sorted((round(point.x[0], 9), point.kind) for point in points)
    assert found == [(-2, "minimum"), (0, "saddle"), (2, "minimum")]


@pytest.mark.parametrize("formula", ["x^3 + y^2", "x^4 + y^4", "x^3 - 3*x*y^2"])
def test_a_singular_hessian_decides_nothing(formula):
    points = critical_points(from_formula(formula, "xy"), [[1, 0.5], [-1, 2]])
    assert [point.kind for point in points] == ["degenerate"]


@pytest.mark.parametrize(
    ("A", "b", "shape"),
    [
        ([[2, 1], [1, 2]], [5, 5], (True, True, True, True)),
        ([[1, 1], [1, 1]], [1, 1], (True, False, False, True)),
        ([[1, 1], [1, 1]], [1, 0], (True, False, False, False)),
        ([[0, 0], [0, 0]], [0, 0], (True, False, False, True)),
        ([[1, 4], [0, 1]], [0, 0], (False, False, False, False)),  # though A's own eigenvalues are 1
    ],
)
def test_the_shape_of_a_quadratic(A, b, shape):
    assert astuple(quadratic_shape(A, b)) == shape


@for_random_draws()
def test_only_a_proof_settles_farkass_alternative(rng):
    A, b = rng.standard_normal((3, 5)), rng.standard_normal(3)
    answer = farkas(A, b)
    assert settles_farkas(A, b, answer)
    opposite = FarkasAlternative(*(None if part is None else -part for part in astuple(answer)))
    for wrong in (opposite, FarkasAlternative(None, np.zeros(3)), FarkasAlternative(None, None)):
        assert not settles_farkas(A, b, wrong)


def test_the_factorys_prices_hold_over_the_courses_ranges():
    assert_allclose(
        [price_range(FACTORY, j) for j in range(3)], [(5 - 10, 30 - 10), (-10, 15), (-3, math.inf)]
    )


@for_random_draws(10)
def test_the_active_set_changes_just_past_the_range(rng):
    qp = random_program(rng)
    j = int(np.argmax(qp.mu))

    def keeps_its_active_set(v):
        run = active_set_qp(qp.H, qp.g, A=qp.A, b=qp.b, C=qp.C, f=qp.f + v * np.eye(5)[j])
        return ((run.mu > 1e-9) == (qp.mu > 0)).all()

    for end in filter(math.isfinite, price_range(qp, j)):
        assert [keeps_its_active_set(share * end) for share in (0.99, 1.01)] == [True, False]
