import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose

import reference
from reference import (
    gauss_newton,
    gauss_newton_line_search,
    gauss_newton_trust_region,
    least_squares,
    measures,
)
from reference.calculus.derivatives import gradient_error, hessian_error
from reference.problems.course import REPELLING_RESIDUALS
from reference.problems.mgh import zero_residual_problems
from reference.problems.residuals import random_exponential_fit
from tests.reference.seeds import for_random_draws

MGH = zero_residual_problems()
GLOBALISED = [gauss_newton_line_search, gauss_newton_trust_region]
# Left out where a local minimum or a flat valley lets rounding decide the outcome; see the benchmark.
STEADY = sorted(set(MGH) - {"freudenstein-roth", "trigonometric", "biggs-exp6", "gulf"})
SOLVERS = ["bfgs", "newton_line_search", "inexact_newton", "trust_region"]
SOLVERS += ["gauss_newton_line_search", "gauss_newton_trust_region"]


@pytest.mark.parametrize("solver", [gauss_newton, gauss_newton_line_search])
def test_a_linear_problem_takes_one_step(solver):
    J = np.array([[1, 0], [1, 1], [1, 2]])
    run = solver(least_squares(lambda x: J @ x - [1, 2, 4], lambda x: J), [0, 0])
    assert_allclose(run.x, [5 / 6, 3 / 2])
    assert (run.iterations, run.counts.f, run.counts.gradient) == (1, 2, 2)


def test_a_rank_deficient_jacobian_gives_the_shortest_step():
    assert_allclose(
        gauss_newton(least_squares(lambda x: [x[0] + 2 * x[1] - 5], lambda x: [[1, 2]]), [0, 0]).x, [1, 2]
    )


def test_the_order_is_two_on_a_zero_residual():
    problem = random_exponential_fit(np.random.default_rng(3))
    errors = measures.errors(gauss_newton(problem, problem.start, tol=1e-14).iterates, problem.minimiser)
    assert measures.observed_order(errors) == pytest.approx(2, abs=0.2)


def test_a_minimum_repels_the_pure_method_only():
    assert REPELLING_RESIDUALS.hessian(np.zeros(1)) == 6
    assert gauss_newton(REPELLING_RESIDUALS, [1e-5], max_iter=1).x / 1e-5 == pytest.approx(-2, abs=1e-3)
    for solver in GLOBALISED:
        assert_allclose(solver(REPELLING_RESIDUALS, [0.01]).x, [0], atol=1e-6)


@for_random_draws(10)
def test_a_noisy_fit_agrees_with_scipy_and_with_its_construction(rng):
    problem = random_exponential_fit(rng, noise=0.05)
    assert max(gradient_error(problem, problem.start), hessian_error(problem, problem.start)) < 1e-7
    theirs = scipy.optimize.least_squares(problem.residual, problem.start).x
    for solver in GLOBALISED:
        assert_allclose([solver(problem, problem.start).x] * 2, [theirs, problem.minimiser], atol=1e-5)


def test_a_jacobian_of_the_wrong_shape_is_named():
    with pytest.raises(ValueError, match=r"the Jacobian must have shape \(3, 2\)"):
        gauss_newton(least_squares(lambda x: np.ones(3), lambda x: np.ones((2, 3))), [0, 0])


def test_the_mgh_problems_vanish_at_their_roots():
    assert (
        max(problem.f(problem.minimiser) for problem in MGH.values() if problem.minimiser is not None) < 1e-25
    )


@pytest.mark.parametrize(
    ("name", "squares"),
    [
        ("rosenbrock", 4.4**2 + 2.2**2),
        ("freudenstein-roth", 19.5**2 + 4.5**2),
        ("beale", 1.5**2 + 2.25**2 + 2.625**2),
        ("helical-valley", 50**2),
        ("powell-singular", 49 + 5 + 1 + 160),
        ("wood", 10_000 + 16 + 9000 + 16 + 160),
        ("broyden-tridiagonal", 4 + 8 + 9),
        ("broyden-banded", 10 * 36),
    ],
)
def test_the_mgh_problems_start_at_the_value_worked_out_from_their_definition(name, squares):
    assert 2 * MGH[name].f(MGH[name].start) == pytest.approx(squares)


@pytest.mark.parametrize("solver", SOLVERS)
def test_the_globalised_solvers_solve_mgh(solver):
    values = {name: getattr(reference, solver)(MGH[name], MGH[name].start, tol=1e-9).value for name in STEADY}
    assert {name: value for name, value in values.items() if not 2 * value < 1e-8} == {}
