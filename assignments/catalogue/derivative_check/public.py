"""Checking a gradient: the checks that students can run."""

import numpy as np

from grader.author import Solver, expect
from reference.problems.base import Vector

from ..shared.roles import Bowl
from . import derivative_check


def expect_gap(seen: float, gap: Vector, h: float) -> None:
    """In the Euclidean norm, or in that of the largest entry."""
    norms = np.linalg.norm(gap), np.abs(gap).max()
    expect(np.isclose(seen, norms, rtol=1e-3).any(), "wrong-gap", seen=seen, expected=norms[0], h=h)


@derivative_check.check(points=3, harm="answer")
def shows_a_wrong_gradient(solver: Solver) -> None:
    slip = np.array([0.3, 0, 0.4])
    expect_gap(
        solver.run(Bowl.f, lambda x: Bowl.gradient(x) + slip, Bowl.start, 1e-5).result.number(), slip, 1e-5
    )


@derivative_check.check(points=2, after=shows_a_wrong_gradient)
def has_order_two(solver: Solver) -> None:
    for h in (1e-1, 1e-2):
        # On e⁴/4, a central difference exceeds the derivative by exactly h²e.
        expect_gap(
            solver.run(Bowl.f, Bowl.gradient, Bowl.start, h).result.number(),
            h**2 * (Bowl.start - Bowl.minimum),
            h,
        )
