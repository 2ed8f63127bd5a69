import math

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose

from reference import (
    ConstrainedProblem,
    augmented_lagrangian,
    from_formula,
    measures,
    projected_gradient,
    quadratic,
    random_quadratic,
    uzawa,
)
from reference.calculus.derivatives import gradient_error
from reference.constrained.duality import augmented, dual_curvatures, uzawa_step_limit
from reference.constrained.program import quadratic_program
from reference.constrained.projection import onto_ball, onto_box, onto_polyhedron, projected_gradient_rate
from reference.problems.constrained import from_program, random_program
from reference.problems.course import ACTIVE_SET_EXAMPLE, CIRCLE, FACTORY, PENALTY_EXAMPLE
from tests.reference.seeds import for_random_draws


@for_random_draws(10)
def test_the_projected_gradient_stays_in_its_box_and_contracts_to_scipys_answer(rng):
    problem = random_quadratic(rng, 4, 10)
    R = np.linalg.cholesky(problem.A).T
    theirs = scipy.optimize.lsq_linear(R, R @ problem.minimiser, (-0.3, 0.7), method="bvls").x
    run = projected_gradient(problem, problem.start, 0.15, onto_box(-0.3, 0.7), tol=1e-10)
    assert run.converged
    assert_allclose(run.x, theirs, atol=1e-8)
    assert -0.3 <= run.iterates[1:].min() <= run.iterates[1:].max() <= 0.7
    assert projected_gradient_rate(0.15, 1, 10) == pytest.approx(0.85)
    assert (
        measures.error_ratios(measures.errors(run.iterates, theirs), floor=1e-7).max(initial=0) <= 0.85 + 1e-6
    )


def test_it_converges_where_the_gradient_does_not_vanish():
    run = projected_gradient(from_formula("3*x + 4*y", "xy"), [1, 1], 1.0, onto_ball([1, 1], 5))
    assert (run.converged, run.x.tolist(), run.gradient.tolist()) == (True, [-2, -3], [3, 4])


def test_a_polyhedron_gives_the_courses_answer_and_an_empty_one_is_named():
    qp = ACTIVE_SET_EXAMPLE
    objective = quadratic(qp.H, qp.g)
    assert_allclose(
        projected_gradient(objective, qp.start, 0.5, onto_polyhedron(C=qp.C, f=qp.f)).x, [0.8, 1.6]
    )
    empty = onto_polyhedron(C=[[1, 0], [-1, 0]], f=[0, -1])
    assert projected_gradient(objective, qp.start, 0.5, empty).status == "infeasible"


@pytest.mark.parametrize("solver", [uzawa, augmented_lagrangian])
@pytest.mark.parametrize("qp", [ACTIVE_SET_EXAMPLE, PENALTY_EXAMPLE])
def test_the_dual_methods_find_the_courses_multipliers(solver, qp):
    for problem in (qp, from_program(qp)):
        run = solver(problem, qp.start, 0.4, tol=1e-9)
        assert run.converged
        assert_allclose([*run.x, *run.lam, *run.mu], [*qp.x, *qp.lam, *qp.mu], atol=1e-7)
        assert (run.mus >= 0).all()


@for_random_draws(10)
def test_they_find_the_point_that_a_random_programme_was_built_round(rng):
    qp = random_program(rng, n=6)
    slow = uzawa(qp, qp.start, 0.9 * uzawa_step_limit(qp), tol=1e-8, max_iter=20_000)
    for run in (slow, augmented_lagrangian(qp, qp.start, 1e4, tol=1e-9)):
        assert run.converged
        assert_allclose([*run.x, *run.lam, *run.mu], [*qp.x, *qp.lam, *qp.mu], atol=1e-4)


def test_the_rates_and_uzawas_limit_follow_the_dual_curvature():
    qp = quadratic_program(np.diag([1, 2]), [0, 0], A=[[1, 1]], b=[3])  # s = 1 + 1/2, and λ = -2
    assert (dual_curvatures(qp).tolist(), uzawa_step_limit(qp)) == ([1.5], 4 / 3)
    for solver, factor in ((uzawa, 1 - 0.75), (augmented_lagrangian, 1 / (1 + 0.75))):
        assert_allclose(solver(qp, [0, 0], 0.5, max_iter=5).lams.ravel() + 2, 2 * factor ** np.arange(6))
    statuses = [uzawa(qp, [0, 0], rho).status for rho in (1.3, 1.35, 100)]
    assert statuses == ["converged", "max-iterations", "not-finite"]


def test_only_the_augmented_lagrangian_does_without_strict_convexity():
    assert uzawa(FACTORY, FACTORY.start, 0.1).status == "indefinite"
    assert_allclose(augmented_lagrangian(FACTORY, FACTORY.start).mu, [2.6, 0.8, 0, 0], atol=1e-6)
    assert not uzawa(CIRCLE, [-1, 1], 0.1).converged
    assert_allclose(augmented_lagrangian(CIRCLE, [-1, 1]).x, [-math.sqrt(2), 0], atol=1e-6)


def test_hock_and_schittkowskis_problem_71():
    def parts(*formulas):
        return tuple(from_formula(formula, "abcd") for formula in formulas)

    bounds = [bound for name in "abcd" for bound in (f"1 - {name}", f"{name} - 5")]
    problem = ConstrainedProblem(
        *parts("a*d*(a + b + c) + c"), parts("a^2 + b^2 + c^2 + d^2 - 40"), parts("25 - a*b*c*d", *bounds)
    )
    assert gradient_error(augmented(problem, [0.3], np.ones(9), 2.0), [1.2, 4.8, 4, 1.1]) < 1e-7
    run = augmented_lagrangian(problem, [1, 5, 5, 1], 100, tol=1e-9)
    assert run.converged
    assert run.value == pytest.approx(17.0140173, abs=1e-6)
    assert_allclose(run.x, [1, 4.7429994, 3.8211503, 1.3794082], atol=1e-5)


def test_the_augmented_lagrangian_has_its_textbook_value():
    line = from_formula("x", "x")
    problem = ConstrainedProblem(line, (line,), (line, from_formula("x - 9", "x")))
    assert augmented(problem, [3], [5, 4], 2.0).f(np.ones(1)) == pytest.approx(1 + (3 + 1) + (5 + 1) - 4)


@pytest.mark.parametrize("solver", [uzawa, augmented_lagrangian])
def test_an_infeasible_problem_never_converges(solver):
    qp = quadratic_program([[1]], [0], C=[[1], [-1]], f=[0, -1])
    assert solver(qp, [0], 0.5, max_iter=30).status == "max-iterations"
