"""Optimal step on a quadratic: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below, expect_close
from reference.measures import errors
from reference.problems.quadratics import quadratic, random_symmetric
from reference.unconstrained.rates import optimal_step_rate

from ..shared.steepest.quadratics import NEVER, expect_right_angles
from . import quadratic_descent
from .public import descend, expect_within_the_bound, quadratic_works, turns_at_right_angles


@quadratic_descent.hidden_check(points=3, after=turns_at_right_angles)
def turns_at_right_angles_in_any_dimension(solver: Solver, rng: Generator) -> None:
    for n in (5, 12):
        A = random_symmetric(rng, np.geomspace(1, rng.uniform(30, 100), n))
        problem = quadratic(A, rng.uniform(-2, 2, n))
        expect_right_angles(problem, descend(solver, problem, rng.uniform(-3, 3, n), NEVER, 8)[:9])


@quadratic_descent.hidden_check(points=1.5, after=turns_at_right_angles)
def stays_within_the_bound_near_the_worst_start(solver: Solver, rng: Generator) -> None:
    for n, kappa in ((3, rng.uniform(3, 6)), (6, rng.uniform(50, 200))):
        A, minimiser = random_symmetric(rng, np.geomspace(1, kappa, n)), rng.uniform(-2, 2, n)
        # The bound is reached when the gradient lies midway between the two extreme eigenvectors.
        gradient = np.linalg.eigh(A)[1][:, [0, -1]].sum(axis=1) + rng.uniform(-0.1, 0.1, n)
        path = descend(
            solver, quadratic(A, -A @ minimiser), minimiser + np.linalg.solve(A, gradient), NEVER, 8
        )
        expect_within_the_bound(errors(path[:9], minimiser, A), optimal_step_rate(kappa))


@quadratic_descent.hidden_check(points=1, after=quadratic_works)
def takes_one_step_on_a_round_bowl(solver: Solver, rng: Generator) -> None:
    for n in (1, 4):
        curvature, minimiser = rng.uniform(2, 9), np.round(rng.uniform(-2, 2, n), 2)
        problem = quadratic(curvature * np.eye(n), -curvature * minimiser)
        path = descend(solver, problem, minimiser + rng.uniform(1, 2, n), 1e-6, 50)
        expect_close(path[-1], minimiser, "wrong-minimiser")
        expect_below(len(path) - 1, 1, "not-one-step")
