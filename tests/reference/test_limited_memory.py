import numpy as np
import scipy.optimize
from numpy.testing import assert_allclose

from reference import Problem, bfgs, conjugate_gradient, lbfgs, random_quadratic
from reference.line_search.simple import quadratic_step
from reference.line_search.wolfe import wolfe_step
from reference.problems.logistic import random_logistic
from reference.unconstrained.limited_memory import no_scaling, two_loop
from tests.reference.seeds import for_random_draws


@for_random_draws(10)
def test_the_two_loops_give_scipys_product(rng):
    S, g = rng.standard_normal((3, 6)), rng.standard_normal(6)
    Y = S @ random_quadratic(rng, 6).A
    theirs = scipy.optimize.LbfgsInvHessProduct(S, Y).matvec(g)
    assert_allclose(two_loop(g, list(zip(S, Y, strict=True))), theirs, atol=1e-12)


@for_random_draws(5)
def test_it_is_bfgs_until_a_pair_is_forgotten(rng):
    problem, options = random_logistic(rng, 5), {"step": wolfe_step(), "max_iter": 4}
    whole = bfgs(problem, problem.start, **options).iterates
    short = lbfgs(problem, problem.start, memory=2, scaling=no_scaling, **options).iterates
    assert_allclose(short[:4], whole[:4], atol=1e-12)
    assert abs(short[4] - whole[4]).max() > 1e-8


@for_random_draws(5)
def test_with_exact_steps_one_pair_gives_conjugate_gradients(rng):
    problem = random_quadratic(rng, 5)
    run = lbfgs(problem, problem.start, memory=1, step=quadratic_step)
    assert_allclose(
        run.iterates, conjugate_gradient(problem.A, -problem.b, problem.start).iterates, atol=1e-8
    )


def test_it_costs_about_what_scipys_does_on_a_long_valley():
    start = np.tile([-1.2, 1.0], 25)
    f, gradient = scipy.optimize.rosen, scipy.optimize.rosen_der
    theirs = scipy.optimize.minimize(f, start, jac=gradient, method="L-BFGS-B", tol=1e-12)
    run = lbfgs(Problem("Rosenbrock", f, gradient), start)
    assert_allclose(run.x, np.ones(50), atol=1e-6)
    assert run.counts.f < 1.3 * theirs.nfev
