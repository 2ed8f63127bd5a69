import math

import numpy as np
import pytest
import scipy.optimize
import scipy.special
from numpy.testing import assert_allclose

from reference import kkt_residuals, newton
from reference.calculus.derivatives import gradient_error, hessian_error
from reference.problems.constrained import from_program, obstacle_program
from reference.problems.laplacian import grid, laplacian, laplacian_matrix, laplacian_spectrum, obstacle
from reference.problems.logistic import logistic_regression, random_logistic
from tests.reference.seeds import for_random_draws


@pytest.mark.parametrize("n", [1, 2, 30])
def test_the_laplacian_has_its_spectrum_and_is_exact_on_a_cubic(n):
    t = grid(n)
    assert_allclose(np.linalg.eigvalsh(laplacian_matrix(n)), laplacian_spectrum(n))
    assert_allclose(laplacian(n, lambda t: 6 * t).minimiser, t - t**3)


@for_random_draws(10)
def test_the_obstacles_solution_is_scipys(rng):
    problem = obstacle(12, rng.uniform(-30, 10, 12), rng.uniform(-1, 0.3, 12))
    R = np.linalg.cholesky(problem.A).T
    theirs = scipy.optimize.lsq_linear(R, np.linalg.solve(R.T, -problem.b), (problem.lower, np.inf), "bvls")
    assert_allclose(problem.minimiser, theirs.x, atol=1e-9)
    program = obstacle_program(problem)
    assert kkt_residuals(from_program(program), program.x, mu=program.mu).worst < 1e-9


def test_a_string_on_a_floor_leaves_it_where_the_continuous_one_does():
    t = grid(99)  # u'' = 32 off the floor u = -1, which it meets tangentially at t = 1/4
    expected = 16 * np.maximum(abs(t - 0.5) - 0.25, 0) ** 2 - 1
    assert_allclose(obstacle(99, -32, -1).minimiser, expected, atol=1e-10)


@for_random_draws(10)
def test_the_logistic_loss_is_scipys_and_its_curvature_is_bounded(rng):
    problem, w = random_logistic(rng), rng.standard_normal(3)
    for point in (w, 1e4 * w):
        loss = -scipy.special.log_expit(problem.y * (problem.X @ point)).mean()
        assert problem.f(point) == pytest.approx(loss + 0.005 * point @ point)
    assert max(gradient_error(problem, w), hessian_error(problem, w)) < 1e-8
    assert np.linalg.eigvalsh(problem.hessian(problem.start))[-1] == pytest.approx(problem.lipschitz)


def test_an_intercept_alone_is_the_log_of_the_odds():
    assert_allclose(newton(logistic_regression(np.ones((4, 1)), [1, 1, 0, 1]), [0]).x, math.log(3))


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (lambda: laplacian(0), "n must"),
        (lambda: laplacian(10**6), "n must"),
        (lambda: obstacle(3, lower=[1, 2]), "lower must"),
        (lambda: logistic_regression([[1], [2]], [1, 2]), "y must"),
        (lambda: logistic_regression([[1], [np.nan]], [1, 0]), "X must"),
    ],
)
def test_bad_data_is_named(make, named):
    with pytest.raises(ValueError, match=named):
        make()
