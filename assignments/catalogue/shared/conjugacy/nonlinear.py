"""The two coefficients, and the loop. Its `step` and `beta` are made up: they only have to be obeyed."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect_close, expect_unchanged


def expect_beta(solver: Solver, g_new: ArrayLike, g: ArrayLike, expected: float) -> None:
    run = solver.run(np.array(g_new, float), np.array(g, float))
    expect_close(run.result.number(), expected, "wrong-beta", g_new=g_new, g=g)


def keeps_its_arguments(solver: Solver) -> None:
    expect_unchanged(solver.run(np.array([3.0, -1]), np.array([1.0, 2])))
