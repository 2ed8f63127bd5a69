import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from reference import measures, optimal_step, quadratic, random_quadratic
from reference.line_search.simple import quadratic_step
from reference.problems.course import ZIGZAG, hilbert
from reference.problems.tp3 import J
from reference.unconstrained import rates
from tests.reference.seeds import for_random_draws


def test_the_rate_bound_is_sharp():
    run = optimal_step(ZIGZAG, ZIGZAG.start, max_iter=20)
    assert_allclose(run.iterates, [(9 / 11) ** k * np.array([10, (-1) ** k]) for k in range(21)], rtol=1e-8)
    assert measures.observed_rate(measures.errors(run.iterates, [0, 0])) == pytest.approx(
        rates.optimal_step_rate(10)
    )
    assert rates.optimal_step_iterations(10, 1e-3) == math.ceil(math.log(1e-3) / math.log(81 / 121))
    assert rates.kantorovich_ratio(ZIGZAG.A, [1, 1]) == pytest.approx(rates.kantorovich_bound(10))


def test_only_consecutive_directions_are_orthogonal():
    steps = optimal_step(quadratic(np.diag([1, 2])), [1, 1], max_iter=3).steps
    assert_allclose(measures.cosine_matrix(steps)[0], [1, 0, 1], atol=1e-9)
    assert_allclose(measures.cosines(optimal_step(J, [3, 1], max_iter=5).steps), 0, atol=1e-8)


def test_one_step_is_enough_on_a_sphere():
    assert optimal_step(quadratic(7 * np.eye(3), [1, 2, 3]), [5, 5, 5]).iterations == 1


@for_random_draws()
def test_kantorovich_and_the_bounds_that_follow(rng):
    kappa = 10 ** rng.uniform(0.5, 3)
    problem = random_quadratic(rng, 5, kappa)
    run = optimal_step(problem, problem.start, step=quadratic_step, max_iter=6)
    gaps = measures.errors(run.iterates, problem.minimiser, problem.A) ** 2 / 2
    for k, x in enumerate(run.iterates[:-1]):
        ratio = rates.kantorovich_ratio(problem.A, problem.gradient(x))
        assert 1 <= ratio <= rates.kantorovich_bound(kappa)
        assert gaps[k + 1] == pytest.approx(gaps[k] * (1 - 1 / ratio))
        assert gaps[k + 1] <= gaps[k] * rates.optimal_step_rate(kappa) ** 2
        assert math.dist(x, problem.minimiser) <= rates.optimal_step_error_bound([1, kappa], gaps[0], k)


def test_hilbert_3_takes_more_than_30000_steps_to_round_to_its_solution():
    problem = hilbert(3)
    run = optimal_step(problem, problem.start, step=quadratic_step, tol=0, max_iter=33_000)
    right = (run.iterates.round() == [27, -192, 210]).all(axis=1)
    assert np.argmax(right) == 32_758
