"""The descent and its rate, on secret quadratics."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below, expect_close, expect_equal
from reference.measures import errors
from reference.problems.quadratics import quadratic, random_symmetric
from reference.unconstrained.rates import optimal_step_iterations, optimal_step_rate

from ..public import guaranteed_rate, quadratic_descent
from ..public.loop import quadratic_works
from ..public.quadratics import (
    NEVER,
    descend,
    expect_right_angles,
    expect_within_the_bound,
    gives_the_rate,
    rate_and_count,
    turns_at_right_angles,
)


@quadratic_descent.check(points=3, after=turns_at_right_angles)
def turns_at_right_angles_in_any_dimension(solver: Solver, rng: Generator) -> None:
    for n in (5, 12):
        A = random_symmetric(rng, np.geomspace(1, rng.uniform(30, 100), n))
        problem = quadratic(A, rng.uniform(-2, 2, n))
        expect_right_angles(problem, descend(solver, problem, rng.uniform(-3, 3, n), NEVER, 8)[:9])


@quadratic_descent.check(points=1.5, after=turns_at_right_angles)
def stays_within_the_bound_near_the_worst_start(solver: Solver, rng: Generator) -> None:
    for n, kappa in ((3, rng.uniform(3, 6)), (6, rng.uniform(50, 200))):
        A, minimiser = random_symmetric(rng, np.geomspace(1, kappa, n)), rng.uniform(-2, 2, n)
        # The bound is reached when the gradient lies midway between the two extreme eigenvectors.
        gradient = np.linalg.eigh(A)[1][:, [0, -1]].sum(axis=1) + rng.uniform(-0.1, 0.1, n)
        path = descend(
            solver, quadratic(A, -A @ minimiser), minimiser + np.linalg.solve(A, gradient), NEVER, 8
        )
        expect_within_the_bound(errors(path[:9], minimiser, A), optimal_step_rate(kappa))


@quadratic_descent.check(points=1, after=quadratic_works)
def takes_one_step_on_a_round_bowl(solver: Solver, rng: Generator) -> None:
    for n in (1, 4):
        curvature, minimiser = rng.uniform(2, 9), np.round(rng.uniform(-2, 2, n), 2)
        problem = quadratic(curvature * np.eye(n), -curvature * minimiser)
        path = descend(solver, problem, minimiser + rng.uniform(1, 2, n), 1e-6, 50)
        expect_close(path[-1], minimiser, "wrong-minimiser")
        expect_below(len(path) - 1, 1, "not-one-step")


@guaranteed_rate.check(points=1.5, after=gives_the_rate)
def gives_the_rate_of_a_full_matrix(solver: Solver, rng: Generator) -> None:
    for n in (2, 4, 7):
        kappa = round(rng.uniform(5, 80), 1)
        A = random_symmetric(rng, rng.uniform(2, 3) * np.geomspace(1, kappa, n))
        rho = solver.run(A, 1e-3).result.items(2)[0].number()
        expect_close(rho, optimal_step_rate(kappa), "wrong-rate", kappa=kappa, n=n)


@guaranteed_rate.check(points=1, after=gives_the_rate)
def counts_the_steps_for_other_rates(solver: Solver, rng: Generator) -> None:
    # The spare part of a step is far from a tie, and falls on both sides of a half.
    for kappa, steps, spare in (
        (rng.uniform(200, 500), rng.integers(1100, 1500), 0.25),
        (rng.uniform(1.0005, 1.001), 2, 0.75),
    ):
        rho = optimal_step_rate(kappa)
        reduction = rho ** (2 * (int(steps) - spare))
        k = rate_and_count(solver, np.diag([1, kappa, (1 + kappa) / 2]), reduction)[1]
        expect_equal(
            k, optimal_step_iterations(kappa, reduction), "wrong-count", rho=rho, reduction=reduction
        )
