"""The public checks of a method with momentum."""

from collections.abc import Callable

import numpy as np

from grader.author import Check, Loop, Solver
from grader.author.catalogue import Algorithm
from reference.problems.base import Vector

from ..open_loop.loop import add_open_loop_checks
from ..roles import Bowl


def coasting(gradient: Callable[[Vector], Vector], x0: Vector, alpha: float, beta: float) -> Loop:
    return Loop((gradient,), x0, gradient, {"alpha": alpha, "beta": beta})


def add_momentum_checks(algorithm: Algorithm) -> Check:
    """Returns the one that shows a basically working method."""
    loop = coasting(Bowl.gradient, np.array([2.0, 0, 1]), 0.1, 0.25)
    works = add_open_loop_checks(algorithm, loop)

    @algorithm.check(points=4, after=works, harm="answer")
    def keeps_a_share_of_the_last_step(solver: Solver) -> None:
        loop.expect_as_the_solution(solver, 5)

    return works
