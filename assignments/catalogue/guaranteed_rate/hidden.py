"""Guaranteed rate: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_close, expect_equal
from reference.problems.quadratics import random_symmetric
from reference.unconstrained.rates import optimal_step_iterations, optimal_step_rate

from . import guaranteed_rate
from .public import gives_the_rate, rate_and_count


@guaranteed_rate.hidden_check(points=1.5, after=gives_the_rate)
def gives_the_rate_of_a_full_matrix(solver: Solver, rng: Generator) -> None:
    for n in (2, 4, 7):
        kappa = round(rng.uniform(5, 80), 1)
        A = random_symmetric(rng, rng.uniform(2, 3) * np.geomspace(1, kappa, n))
        rho = solver.run(A, 1e-3).result.items(2)[0].number()
        expect_close(rho, optimal_step_rate(kappa), "wrong-rate", kappa=kappa, n=n)


@guaranteed_rate.hidden_check(points=1, after=gives_the_rate)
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
