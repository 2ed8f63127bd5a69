"""Uzawa's method: the checks that students can run."""

from dataclasses import replace

import numpy as np

from grader.author import Solver

from ..shared.duality.ascent import Ascent, add_ascent_checks
from . import uzawa

TIGHT = Ascent(
    np.array([[3.0, 1, 0], [1, 4, -1], [0, -1, 2]]),
    np.array([[1.0, 1, 0], [0, -1, 2]]),
    np.array([0.5, -1, 2]),
    np.array([2.0, 1]),
    np.zeros(2),
    0.4,
)
works = add_ascent_checks(uzawa, TIGHT)


@uzawa.check(points=3, after=works, harm="answer")
def frees_a_constraint_that_holds(solver: Solver) -> None:
    replace(TIGHT, multipliers=np.array([2.0, 0]), slack=np.array([0, 1.5])).expect_solved(solver)
