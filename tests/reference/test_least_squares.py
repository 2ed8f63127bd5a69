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
    levenberg_marquardt,
    measures,
)
from reference.calculus.derivatives import gradient_error, hessian_error
from reference.problems.course import REPELLING_RESIDUALS
from reference.problems.mgh import zero_residual_problems
from reference.problems.nist import MGH10, MGH10_SECOND_START
from reference.problems.residuals import from_residual_formulas, random_exponential_fit
from reference.unconstrained.levenberg_marquardt import (
    FactorDamping,
    damped_step,
    damping_for_radius,
    levenberg_scales,
    marquardt_scales,
)
from tests.reference.seeds import for_random_draws

MGH = zero_residual_problems()
GLOBALISED = [gauss_newton_line_search, gauss_newton_trust_region, levenberg_marquardt]
# Left out where a local minimum or a flat valley lets rounding decide the outcome; see the benchmark.
STEADY = sorted(set(MGH) - {"freudenstein-roth", "trigonometric", "biggs-exp6", "gulf"})
SOLVERS = ["bfgs", "newton_line_search", "inexact_newton", "trust_region"]
SOLVERS += ["gauss_newton_line_search", "gauss_newton_trust_region", "levenberg_marquardt", "lbfgs"]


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


@pytest.mark.parametrize("start", [MGH10.start, MGH10_SECOND_START])
def test_levenberg_marquardt_finds_nists_certified_values_for_mgh10(start):
    run = levenberg_marquardt(MGH10, start)
    assert run.converged
    assert_allclose(run.x, [5.6096364710e-03, 6.1813463463e03, 3.4522363462e02], rtol=1e-8)
    assert 2 * run.value == pytest.approx(8.7945855171e01, rel=1e-9)


@pytest.mark.parametrize("start", [[100, 1, 0.1], [75, 2.5, 0.07]])
def test_levenberg_marquardt_finds_nists_certified_values_for_rat42(start):
    days = [9, 14, 21, 28, 42, 57, 63, 70, 79]
    yields = [8.93, 10.8, 18.59, 22.33, 39.35, 56.11, 61.73, 64.62, 67.08]
    formulas = [f"x1/(1 + exp(x2 - x3*{t})) - {y}" for t, y in zip(days, yields, strict=True)]
    run = levenberg_marquardt(from_residual_formulas("Rat42", formulas, start), start)
    assert_allclose(run.x, [7.2462237576e01, 2.6180768402e00, 6.7359200066e-02], rtol=1e-7)


@for_random_draws(10)
def test_the_damped_step_solves_its_normal_equations_and_meets_the_radius(rng):
    r, J, D = rng.standard_normal(6), rng.standard_normal((6, 3)), rng.uniform(1, 5, 3)
    assert_allclose((J.T @ J + 0.7 * np.diag(D**2)) @ damped_step(r, J, 0.7, D), -J.T @ r, atol=1e-12)
    full = np.linalg.norm(np.linalg.pinv(J) @ r)
    assert damping_for_radius(r, J, 2 * full) == 0
    shortened = damped_step(r, J, damping_for_radius(r, J, full / 9))
    assert np.linalg.norm(shortened) == pytest.approx(full / 9, rel=1e-5)


@pytest.mark.parametrize("scaling", [levenberg_scales, marquardt_scales])
def test_the_textbook_damping_falls_after_a_success_and_rises_after_a_refusal(scaling):
    problem = MGH["rosenbrock"]
    run = levenberg_marquardt(problem, problem.start, damping=FactorDamping(), scaling=scaling, tol=1e-10)
    assert_allclose(run.x, [1, 1])
    falls = np.diff([problem.f(x) for x in run.iterates]) < 0
    assert not falls.all()
    assert not run.steps[~falls].any()
    assert_allclose(run.dampings[1:] / run.dampings[:-1], np.where(falls, 0.1, 10)[:-1])


@pytest.mark.parametrize("solver", [gauss_newton, *GLOBALISED])
@pytest.mark.parametrize(("unit", "offset"), [(1, 0), (1e7, 0), (1, 1e6)])
@for_random_draws(4)
def test_a_fit_that_is_solved_to_rounding_has_converged(solver, unit, offset, rng):
    fit = random_exponential_fit(rng, noise=0.05)
    problem = least_squares(
        lambda x: unit * (fit.residual(x) + offset - offset), lambda x: unit * fit.jacobian(x)
    )
    run = solver(problem, fit.start, tol=0)
    assert run.converged
    assert_allclose(run.x, fit.minimiser, rtol=1e-5)


@pytest.mark.parametrize("solver", GLOBALISED)
def test_only_a_true_stall_is_called_one(solver):
    assert solver(MGH10, MGH10_SECOND_START).converged
    wrong = least_squares(MGH10.residual, lambda x: -MGH10.jacobian(x))
    assert solver(wrong, MGH10_SECOND_START).status == "stalled"
