"""Checking a gradient: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver

from ..shared.posed.stated import Stated, add_stated_check, require
from . import derivative_check
from .public import expect_gap


@add_stated_check(derivative_check)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J, slip = stated.J, np.resize([0.3, 0, 0.4], stated.size)
    require(abs(J.f(stated.start)) < 1e5, "J is too large at the start for finite differences")
    run = solver.run(J.f, lambda x: J.gradient(x) + slip, stated.start, 1e-5)
    expect_gap(run.result.number(), slip, 1e-5)
