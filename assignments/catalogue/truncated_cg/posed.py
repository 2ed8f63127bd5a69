"""Truncated conjugate gradients: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver

from ..shared.posed.runs import expect_result
from ..shared.posed.stated import Stated, add_stated_check, require
from . import truncated_cg


@add_stated_check(truncated_cg)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    g, H = stated.J.gradient(stated.start), stated.J.hessian(stated.start)
    require(np.linalg.cond(H) < 1e3, "the Hessian at the start is badly conditioned")
    expect_result(solver.run(g, H, 0.7, 1e-8), stated.size)
