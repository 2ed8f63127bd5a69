"""The projected gradient: the checks that students can run."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from grader.author import (
    Loop,
    Solver,
)
from reference.problems.base import Vector

from ..shared.open_loop.loop import add_open_loop_checks
from ..shared.roles import Bowl
from . import projected_gradient


def above(lower: ArrayLike, gradient: Callable[[Vector], Vector], x0: Vector, alpha: float) -> Loop:
    """On x ≥ lower, what vanishes at the solution is x - P(x - ∇f), and not ∇f."""

    def project(x: Vector) -> Vector:
        return np.asarray(np.maximum(x, lower))

    return Loop((gradient, project), x0, lambda x: x - project(x - gradient(x)), {"alpha": alpha})


WALLED = above([1.0, -3, -2], Bowl.gradient, np.array([2.0, 0, 1]), 0.1)
works = add_open_loop_checks(projected_gradient, WALLED)


@projected_gradient.check(points=4, after=works, harm="answer")
def projects_after_each_step(solver: Solver) -> None:
    WALLED.expect_as_the_solution(solver, 6)
