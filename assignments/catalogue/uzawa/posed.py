"""Uzawa's method: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver

from ..shared.posed.ascent import expect_ascent
from ..shared.posed.stated import Stated, add_stated_check
from . import uzawa


@add_stated_check(uzawa)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    (H, _), (C, _) = stated.quadratic(), stated.rows("<=")
    expect_ascent(solver, stated, "<=", float(f"{1 / np.linalg.norm(C @ np.linalg.solve(H, C.T), 2):.2g}"))
