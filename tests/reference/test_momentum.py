import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose

from reference import fixed_step, heavy_ball, measures, nesterov, quadratic, random_quadratic
from reference.problems.laplacian import laplacian, laplacian_spectrum
from reference.problems.logistic import random_logistic
from reference.unconstrained.momentum import heavy_ball_tuning, nesterov_tuning
from tests.reference.seeds import for_random_draws

HALF_SQUARE = quadratic([[1]])


def test_the_heavy_ball_goes_on_after_momentum_cancels_the_gradient():
    run = heavy_ball(HALF_SQUARE, [1], 0.5, 0.5, stop=lambda state, tol: False, max_iter=5)
    assert run.iterates.ravel().tolist() == [1, 0.5, 0, -0.25, -0.25, -0.125]  # x⁺ = x - x⁻/2


def test_nesterov_takes_its_gradient_ahead():
    run = nesterov(HALF_SQUARE, [1], 0.5, max_iter=3)
    assert run.lookaheads.ravel().tolist() == [1, 0.5, 0.1875]
    assert run.iterates.ravel().tolist() == [1, 0.5, 0.25, 0.09375]


@pytest.mark.parametrize("solver", [heavy_ball, nesterov])
def test_without_momentum_it_is_the_fixed_step(solver):
    problem = laplacian(4)
    expected = fixed_step(problem, problem.start, 0.01, max_iter=9).iterates
    assert_allclose(solver(problem, problem.start, 0.01, 0.0, max_iter=9).iterates, expected)
    with pytest.raises(ValueError, match="beta"):
        solver(problem, problem.start, 0.01, 1.0)


@pytest.mark.parametrize(
    ("solver", "tune", "rate"), [(heavy_ball, heavy_ball_tuning, 19 / 21), (nesterov, nesterov_tuning, 0.95)]
)
def test_the_tuned_rate_depends_on_the_root_of_the_condition_number(solver, tune, rate):
    problem, tuning = random_quadratic(np.random.default_rng(0), 5, 400), tune(1, 400)
    run = solver(problem, problem.start, tuning.alpha, tuning.beta, tol=1e-8)
    assert tuning.rate == pytest.approx(rate)
    assert measures.observed_rate(measures.errors(run.iterates, problem.minimiser)) == pytest.approx(
        rate, abs=0.007
    )


def test_the_heavy_ball_is_stable_up_to_twice_one_plus_beta():
    assert [heavy_ball(HALF_SQUARE, [1], alpha, 0.5).converged for alpha in (2.98, 3.02)] == [True, False]


def test_nesterov_meets_the_bound_that_the_fixed_step_breaks():
    problem, alpha = laplacian(60), 1 / laplacian_spectrum(60)[-1]
    bound = 2 * (problem.minimiser @ problem.minimiser) / (alpha * np.arange(1, 402) ** 2)
    runs = [solver(problem, problem.start, alpha, tol=0, max_iter=400) for solver in (nesterov, fixed_step)]
    gaps = [np.array([problem.f(x) for x in run.iterates]) - problem.minimum for run in runs]
    assert [bool((gap <= bound).all()) for gap in gaps] == [True, False]


@for_random_draws(5)
def test_both_agree_with_scipy_on_a_logistic_regression(rng):
    problem = random_logistic(rng, ridge=0.05)
    theirs = scipy.optimize.minimize(problem.f, problem.start, tol=1e-9).x
    for solver in (heavy_ball, nesterov):
        assert_allclose(solver(problem, problem.start, 1 / problem.lipschitz, 0.5).x, theirs, atol=1e-4)
