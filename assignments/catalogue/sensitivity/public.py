"""Sensitivity from the multipliers: the checks that students can run."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect_close

from . import sensitivity


def expect_value(solver: Solver, value: float, *vectors: ArrayLike, expected: float) -> None:
    lam, mu, u, v = (np.array(each, float) for each in vectors)
    expect_close(
        solver.run(value, lam, mu, u, v).result.number(),
        expected,
        "wrong-prediction",
        value=value,
        lam=lam,
        mu=mu,
        u=u,
        v=v,
    )


@sensitivity.check(points=3, harm="answer")
def is_exact_on_a_linear_programme(solver: Solver) -> None:
    """min -2x - 3y with x = 1 + u and y ≤ 2 + v."""
    for u, v in ((0.1, 0), (0, 0.2)):
        expect_value(solver, -8.0, [2], [3], [u], [v], expected=-2 * (1 + u) - 3 * (2 + v))
