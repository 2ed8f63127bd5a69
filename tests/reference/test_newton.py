import numpy as np
import pytest
from numpy.testing import assert_allclose

from reference import (
    bfgs,
    dfp,
    from_formula,
    inexact_newton,
    measures,
    newton,
    newton_line_search,
    psb,
    quadratic,
    random_quadratic,
)
from reference.line_search.exact import exact_step
from reference.problems.course import GAUSSIAN_WELL, QUARTIC
from reference.problems.quadratics import random_symmetric
from reference.problems.tp3 import J
from reference.unconstrained.newton import positive_shift, shifted_solve
from reference.unconstrained.quasi_newton import bfgs_update, dfp_update, psb_update
from tests.reference.seeds import for_random_draws


def test_newton_on_the_gaussian_well_converges_cycles_or_escapes():
    def path(start, count):
        return newton(GAUSSIAN_WELL, [start], max_iter=count).iterates[1:, 0]

    assert_allclose(path(0.1, 2), [-2.040816e-3, 1.699986e-8], rtol=1e-6)
    assert_allclose(path(0.5, 4), [-0.5, 0.5, -0.5, 0.5])
    assert_allclose(path(1, 23)[[0, 1, 2, 22]], [2, 16 / 7, 2.527615, 5.246547], rtol=1e-6)


@pytest.mark.parametrize("solver", [newton, newton_line_search, inexact_newton])
def test_newtons_order_is_two(solver):
    run = solver(QUARTIC, [1.3, -0.9], tol=1e-13)
    assert measures.observed_order(measures.errors(run.iterates, QUARTIC.minimiser)) == pytest.approx(
        2, abs=0.2
    )


def test_singular_is_told_from_badly_scaled():
    assert newton(from_formula("(0.1*x + 0.3*y)^2 + x", "xy"), [1, 1]).status == "singular"
    assert_allclose(newton(quadratic(np.diag([1e-20, 1e20]), [1e-20, 1e20]), [0, 0]).x, [-1, -1])


@for_random_draws()
def test_the_shift_gives_a_descent_direction_and_spares_a_definite_hessian(rng):
    H, g = random_symmetric(rng, [-rng.random(), 0, 1, 5]), rng.standard_normal(4)
    assert np.linalg.eigvalsh(H + positive_shift(H))[0] > 0
    assert g @ shifted_solve(H, g) < 0
    assert not positive_shift(H + 2 * np.eye(4)).any()


@pytest.mark.parametrize("solver", [newton_line_search, inexact_newton, bfgs, dfp, psb])
@pytest.mark.parametrize("start", [(2, 2), (-1, 0), (2, 0.5)])
def test_a_line_search_leads_to_a_minimum_where_pure_newton_does_not(solver, start):
    run = solver(J, start)
    assert run.converged
    assert np.linalg.eigvalsh(J.hessian(run.x))[0] > 0
    assert (np.diff([J.f(x) for x in run.iterates]) < 1e-12).all()


def test_the_updates_of_the_identity():
    arguments = np.eye(2), [1, 0], [1, 2]
    assert_allclose(psb_update(*arguments), [[1, 2], [2, 1]])
    assert_allclose(dfp_update(*arguments), [[1, 2], [2, 9]])
    assert_allclose(bfgs_update(*arguments), [[5, -2], [-2, 1]])
    with pytest.raises(ValueError, match="denominator"):
        bfgs_update(np.eye(2), [1, 0], [0, 1])


@for_random_draws()
def test_the_updates_are_the_courses_products_and_keep_their_promises(rng):
    M, s = random_symmetric(rng, [1, 2, 5, 9]), rng.standard_normal(4)
    y = random_symmetric(rng, [1, 3, 4, 20]) @ s
    P = np.eye(4) - np.outer(y, s) / (s @ y)
    B, H = dfp_update(M, s, y), bfgs_update(M, s, y)
    assert_allclose(B, P @ M @ P.T + np.outer(y, y) / (s @ y), atol=1e-12)
    assert_allclose(H, P.T @ M @ P + np.outer(s, s) / (s @ y), atol=1e-12)
    assert_allclose([B @ s, psb_update(M, s, y) @ s, H @ y], [y, y, s], atol=1e-11)
    assert np.linalg.eigvalsh([B, H]).min() > 0
    assert (H == H.T).all()
    change = [np.linalg.norm(other - M) for other in (psb_update(M, s, y), B)]
    assert change[0] <= change[1]


@for_random_draws(10)
def test_exact_steps_end_in_n_iterations_with_the_true_hessian(rng):
    problem = random_quadratic(rng, 4, 30)
    for solver, matrix in [(bfgs, np.linalg.inv(problem.A)), (dfp, problem.A)]:
        run = solver(problem, problem.start, step=exact_step)
        assert run.iterations == 4
        assert_allclose(run.matrix, matrix, atol=1e-5)


@pytest.mark.parametrize("solver", [bfgs, dfp, psb])
def test_quasi_newton_ends_superlinearly(solver):
    run = solver(QUARTIC, [2, -1], tol=1e-12)
    assert measures.error_ratios(measures.errors(run.iterates, QUARTIC.minimiser))[-2:].max() < 0.05
