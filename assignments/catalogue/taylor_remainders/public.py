"""Taylor remainders: the checks that students can run."""

import numpy as np

from grader.author import Solver, expect
from reference.problems.base import Vector

from ..shared.roles import Bowl
from . import taylor_remainders


def expect_remainder(solver: Solver, order: int, x: Vector, d: Vector) -> None:
    """On a polynomial of degree 4, the remainder is the rest of the expansion. Its sign is left free."""
    seen = solver.run(Bowl.f, Bowl.gradient, Bowl.hessian, x, d).result.items(2)[order - 1].number()
    expected = (x - Bowl.minimum) @ d**3 + np.sum(d**4) / 4 + (order == 1) * d @ Bowl.hessian(x) @ d / 2
    expect(
        np.isclose(abs(seen), abs(expected), rtol=1e-4, atol=1e-12),
        "wrong-remainder",
        seen=seen,
        expected=expected,
        order=order,
        d=d,
    )


@taylor_remainders.check(points=2)
def takes_off_the_tangent(solver: Solver) -> None:
    expect_remainder(solver, 1, Bowl.start, np.array([0.3, 0.5, -0.2]))


@taylor_remainders.check(points=2)
def takes_off_the_curvature(solver: Solver) -> None:
    expect_remainder(solver, 2, Bowl.start, np.array([0.3, 0.5, -0.2]))
