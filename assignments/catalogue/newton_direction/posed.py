"""A Newton direction that descends: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver

from ..shared.posed.runs import expect_result
from ..shared.posed.stated import Stated, add_stated_check, require
from . import newton_direction


@add_stated_check(newton_direction)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    g, H = stated.J.gradient(stated.start), stated.J.hessian(stated.start)
    lowest, highest = np.linalg.eigvalsh(H)[[0, -1]]
    require(lowest > max(2e-3, 1e-6 * highest), "the Hessian at the start is not safely positive definite")
    expect_result(solver.run(g, H), stated.size)
