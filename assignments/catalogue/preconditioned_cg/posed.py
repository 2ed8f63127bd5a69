"""Preconditioning: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver

from ..shared.conjugacy.linear import system
from ..shared.posed.runs import expect_first_steps
from ..shared.posed.stated import Stated, add_stated_check
from . import preconditioned_cg


@add_stated_check(preconditioned_cg)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    H, c = stated.quadratic()
    expect_first_steps(solver, system(H, -c, stated.start, np.diag(np.diag(H))), stated.J)
