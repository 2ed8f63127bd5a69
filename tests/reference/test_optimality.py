import math
from dataclasses import astuple

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq, nnls

from reference import ConstrainedProblem, active_set_qp, from_formula, kkt_residuals, quadratic
from reference.constrained import qualifications
from reference.constrained.kkt import farkas, lagrangian, multipliers, perturbed, sensitivity
from reference.constrained.second_order import reduced_hessian, second_order_conditions
from reference.constrained.subspaces import project_on_cone
from reference.problems import course
from reference.problems.constrained import from_program, random_program
from tests.reference.seeds import for_random_draws

WEST = [-math.sqrt(2), 0]


def problem(f, h=(), g=()):
    return ConstrainedProblem(
        from_formula(f, "xy"), *(tuple(from_formula(c, "xy") for c in part) for part in (h, g))
    )


def test_each_kkt_residual_measures_its_own_condition():
    example = problem("x^2 + y^2", ["x - 4"], ["y"])
    assert astuple(kkt_residuals(example, [1, 2], [5], [-4])) == (7, 3, 2, 4, 8)
    assert lagrangian(example, [5], [-4]).f([1, 2]) == 5 - 15 - 8
    assert math.isnan(kkt_residuals(example, [1, 2], [5], [math.nan]).worst)
    with pytest.raises(ValueError, match=r"mu must have shape \(1,\)"):
        kkt_residuals(example, [1, 2], [5])


@for_random_draws()
def test_multipliers_are_recovered_from_the_solution(rng):
    qp = random_program(rng, 5, 1, 6, 3)
    lam, mu = multipliers(from_program(qp), qp.x)
    assert_allclose([*lam, *mu], [*qp.lam, *qp.mu], atol=1e-9)
    assert kkt_residuals(from_program(qp), qp.x, lam, mu).worst < 1e-10
    assert second_order_conditions(from_program(qp), qp.x, lam, mu).sufficient


def test_the_multipliers_of_the_courses_examples():
    assert_allclose(multipliers(from_program(course.FACTORY), [3, 4])[1], [13 / 5, 4 / 5, 0, 0])
    assert_allclose(multipliers(course.EPIGRAPH, [0, 0])[1], [1, 0], atol=1e-15)
    assert kkt_residuals(course.CUSP, [1, 0], *multipliers(course.CUSP, [1, 0])).stationarity == 2


@pytest.mark.parametrize("printed", [3.141275353, -9.423826059, 15.706376765])
def test_the_local_minima_on_the_cosine(printed):
    x1 = brentq(lambda t: 0.02 * t - 2 * (math.cos(t) + 100) * math.sin(t), printed - 1e-8, printed + 1e-8)
    x = [x1, math.cos(x1)]
    assert second_order_conditions(course.COSINE_FLOOR, x, *multipliers(course.COSINE_FLOOR, x)).sufficient


@pytest.mark.parametrize(
    ("example", "x", "licq", "mfcq"),
    [
        (course.CIRCLE, WEST, True, True),
        (course.CUBED_CIRCLE, WEST, False, False),
        (course.CUSP, [1, 0], False, False),
        (course.L1_BALL, [-1, 0], True, True),
        (course.L1_BALL, [0, 0], True, True),
        (problem("x", g=["x", "y", "x + y"]), [0, 0], False, True),
        (problem("x", g=["y - x^3", "-y"]), [0, 0], False, False),
        (problem("x", ["y"], ["y + x^2"]), [0, 0], False, False),
    ],
)
def test_qualifications(example, x, licq, mfcq):
    assert qualifications.satisfies_licq(example, x) == licq
    assert qualifications.satisfies_mfcq(example, x) == mfcq


def test_the_linearised_cone_depends_on_how_the_circle_is_written():
    assert_allclose(qualifications.linearised_cone(course.CIRCLE, WEST)[0], [[-1, 0]])
    assert_allclose(qualifications.linearised_cone(course.CUBED_CIRCLE, WEST)[0], [[0, 0]])


def test_slater_points_and_affine_constraints():
    assert qualifications.is_slater_point(course.EPIGRAPH, [0, 1])
    assert not qualifications.is_slater_point(course.EPIGRAPH, [0, 0])
    assert qualifications.constraints_look_affine(course.L1_BALL, [[0, 0], [1, 2]])
    assert not qualifications.constraints_look_affine(course.EPIGRAPH, [[0, 0], [1, 2]])


@for_random_draws(60)
def test_farkas_gives_a_solution_or_a_certificate(rng):
    A, b = rng.integers(-2, 3, (3, 5)), rng.integers(-2, 3, 3)
    answer = farkas(A, b)
    if answer.certificate is None:
        assert_allclose(A @ answer.solution, b, atol=1e-12)
        assert (answer.solution >= 0).all()
    else:
        assert (answer.certificate @ A >= -1e-12).all()
        assert answer.certificate @ b < -1e-3


@for_random_draws()
def test_the_projection_on_a_cone_agrees_with_scipy(rng):
    rows, v = rng.standard_normal((5, 6)), rng.standard_normal(6)
    assert_allclose(project_on_cone(rows, v, 0.0)[0], nnls(rows.T, v)[0], atol=1e-10)


@pytest.mark.parametrize(
    ("example", "curvature"),
    [
        (problem("x^2 - y^2", ["y"]), 2),
        (problem("x^2 - y^2", ["x"]), -2),
        (problem("x^2 - y^2 + y", g=["-y"]), 2),
        (problem("x^2 - y^2", g=["-y"]), -2),
        (problem("x^2 + y^2 + 6*x*y", g=["-x", "-y"]), 2),  # indefinite, yet positive on the quadrant
        (problem("x^2 + y^2 - 6*x*y", g=["-x", "-y"]), -4),  # positive on its edges only
        (problem("x^3 + y^2"), 0),
        (problem("y", ["y - 3*x^2"]), 6),  # all the curvature is the constraint's
        (problem("x + y", g=["-x", "-y"]), math.inf),
    ],
)
def test_second_order_conditions_on_the_critical_cone(example, curvature):
    verdict = second_order_conditions(example, [0, 0], *multipliers(example, [0, 0]))
    assert verdict.curvature == pytest.approx(curvature)
    assert (verdict.necessary, verdict.sufficient) == (curvature >= 0, curvature > 0)


def test_second_order_conditions_need_a_kkt_point():
    with pytest.raises(ValueError, match="not a KKT point"):
        second_order_conditions(ConstrainedProblem(quadratic(np.eye(2))), [1, 1])


def test_the_reduced_hessian():
    assert_allclose(reduced_hessian([[1, 0], [0, -3]], [[1, 1]]), [[-1]])


@for_random_draws(10)
def test_multipliers_are_the_derivatives_of_the_optimal_value(rng):
    qp = random_program(rng)
    u, v = 1e-7 * rng.standard_normal(1), 1e-7 * rng.standard_normal(5)
    moved = active_set_qp(qp.H, qp.g, A=qp.A, b=qp.b + u, C=qp.C, f=qp.f + v)
    assert moved.value - qp.value(qp.x) == pytest.approx(sensitivity(qp.lam, qp.mu, u, v), abs=1e-10)
    assert kkt_residuals(perturbed(from_program(qp), u, v), moved.x, moved.lam, moved.mu).worst < 1e-10
