"""Guaranteed rate: the checks that students can run."""

import numpy as np

from grader.author import Solver, expect, expect_close, expect_equal
from reference.problems.base import Matrix

from ..shared.steepest.loop import BOWL
from . import guaranteed_rate


def rate_and_count(solver: Solver, A: Matrix, reduction: float) -> tuple[float, float]:
    rho, k = solver.run(A, reduction).result.items(2)
    return rho.number(), k.number()


@guaranteed_rate.check(points=1)
def gives_the_rate(solver: Solver) -> None:
    rho = solver.run(BOWL.A, 1e-6).result.items(2)[0].number()
    expect_close(rho, 9 / 11, "wrong-rate", kappa=10, n=2)


@guaranteed_rate.check(points=1, after=gives_the_rate)
def counts_the_steps_needed(solver: Solver) -> None:
    for reduction, k in ((1e-6, 35), (1e-2, 12), (0.9, 1)):
        expect_equal(
            rate_and_count(solver, BOWL.A, reduction)[1], k, "wrong-count", rho=9 / 11, reduction=reduction
        )


@guaranteed_rate.check(points=0.5, after=gives_the_rate)
def promises_one_step_on_a_round_bowl(solver: Solver) -> None:
    rho, k = rate_and_count(solver, 4 * np.eye(3), 1e-6)
    expect(abs(rho) < 1e-9 and k == 1, "wrong-round-bowl", seen=[rho, k], expected=[0, 1])
