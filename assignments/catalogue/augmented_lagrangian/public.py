"""The augmented Lagrangian: the checks that students can run."""

from dataclasses import replace

import numpy as np

from grader.author import Solver

from ..shared.duality.ascent import Ascent, add_ascent_checks
from . import augmented_lagrangian

EXAMPLE = Ascent(
    np.array([[3.0, 1, 0], [1, 4, -1], [0, -1, 2]]),
    np.array([[1.0, 1, 0], [0, -1, 2]]),
    np.array([0.5, -1, 2]),
    np.array([2.0, 1]),
    np.zeros(2),
    0.8,
    is_augmented=True,
)
works = add_ascent_checks(augmented_lagrangian, EXAMPLE)


@augmented_lagrangian.check(points=2, after=works, harm="answer")
def finds_a_negative_multiplier(solver: Solver) -> None:
    replace(EXAMPLE, multipliers=np.array([2.0, -3]), rho=20.0).expect_solved(solver)
