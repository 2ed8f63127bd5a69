"""The augmented Lagrangian: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver

from ..shared.posed.ascent import expect_ascent
from ..shared.posed.stated import Stated, add_stated_check
from . import augmented_lagrangian


@add_stated_check(augmented_lagrangian)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    (H, _), (A, _) = stated.quadratic(), stated.rows("=")
    expect_ascent(solver, stated, "=", float(f"{1 / np.linalg.norm(A @ np.linalg.solve(H, A.T), 2):.2g}"))
