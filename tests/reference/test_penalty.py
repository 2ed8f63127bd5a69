import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from reference import ConstrainedProblem, bfgs, from_formula, quadratic_penalty
from reference.calculus.derivatives import gradient_error, hessian_error
from reference.constrained.penalty import penalised, penalised_qp, penalty_bounds
from reference.problems import course
from reference.problems.constrained import from_program, random_program
from tests.reference.seeds import for_random_draws

QP = course.PENALTY_EXAMPLE
RANK_ONE = [[1, 1, 1], [2, 2, 2]]


@pytest.mark.parametrize(
    ("epsilon", "row"),
    [
        (0.1, [1.188e-1, 1.975e-1, 1.481e-1, 1.850e-1, 1.292e1, 2.289e-2, 1.818e-1]),
        (0.01, [1.267e-2, 1.975e-2, 1.589e-2, 1.850e-2, 1.209e2, 2.312e-3, 5.750e-2]),
        (1e-4, [1.276e-4, 1.975e-4, 1.602e-4, 1.850e-4, 1.200e4, 2.314e-5, 5.750e-3]),
        (1e-6, [1.277e-6, 1.975e-6, 1.602e-6, 1.850e-6, 1.200e6, 2.314e-7, 5.750e-4]),
        (1e-8, [1.277e-8, 1.975e-8, 1.602e-8, 1.850e-8, 1.200e8, 2.314e-9, 5.750e-5]),
    ],
)
def test_errors_and_bounds_match_exact_arithmetic(epsilon, row):
    full, deficient = (penalised_qp(QP.H, QP.g, A, QP.b, epsilon) for A in (QP.A, RANK_ONE))
    bounds, weak = (
        penalty_bounds(QP.H, QP.A, QP.lam, epsilon),
        penalty_bounds(QP.H, RANK_ONE, [4 / 11, 8 / 11], epsilon),
    )
    measured = [math.dist(full.x, QP.x), bounds.x, math.dist(full.lam, QP.lam), bounds.lam]
    measured += [np.linalg.cond(penalised(from_program(QP), epsilon).hessian(QP.x))]
    measured += [math.dist(deficient.x, np.array([-9, 1, 8]) / 11), weak.x_any_rank]
    assert_allclose(measured, row, rtol=1e-3)
    assert weak.x == math.inf


@for_random_draws()
def test_the_bounds_hold(rng):
    qp, epsilon = random_program(rng, 5, 2, 0, 0), 10 ** rng.uniform(-6, 0)
    result, bounds = (
        penalised_qp(qp.H, qp.g, qp.A, qp.b, epsilon),
        penalty_bounds(qp.H, qp.A, qp.lam, epsilon),
    )
    assert math.dist(result.x, qp.x) <= min(bounds.x, bounds.x_any_rank)
    assert math.dist(result.lam, qp.lam) <= bounds.lam


def test_the_penalised_function_has_the_right_derivatives():
    for example in (course.CIRCLE, course.EPIGRAPH):
        function = penalised(example, 0.1)
        assert max(gradient_error(function, [2, 3]), hessian_error(function, [2, 3])) < 1e-7


@pytest.mark.parametrize("example", [course.CIRCLE, course.EPIGRAPH, course.L1_BALL])
def test_nonlinear_problems_are_solved(example):
    result = quadratic_penalty(example, example.objective.start)
    assert result.converged
    assert_allclose(result.x, example.objective.minimiser, atol=1e-3)


@pytest.mark.parametrize("options", [{}, {"solver": bfgs}])
def test_the_error_falls_like_epsilon_and_the_multipliers_appear(options):
    qp = course.ACTIVE_SET_EXAMPLE
    result = quadratic_penalty(from_program(qp), qp.start, [1e-2, 1e-3, 1e-4], **options)
    errors = np.linalg.norm(result.iterates[1:] - qp.x, axis=1)
    assert_allclose(errors[:-1] / errors[1:], 10, rtol=0.01)
    assert_allclose(result.mu, qp.mu, atol=1e-4)


@pytest.mark.parametrize(("constraint", "status"), [("y^2 + 1", "infeasible"), ("y", "converged")])
def test_infeasibility_is_reported(constraint, status):
    example = ConstrainedProblem(from_formula("x^2 + y", "xy"), (from_formula(constraint, "xy"),))
    assert quadratic_penalty(example, [1, 1]).status == status
