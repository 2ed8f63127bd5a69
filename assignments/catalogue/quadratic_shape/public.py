"""Convexity and coercivity of a quadratic: the checks that students can run."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect_equal

from . import quadratic_shape


def expect_shape(solver: Solver, A: ArrayLike, b: ArrayLike, *answers: bool) -> None:
    matrix = np.array(A, float)
    flags = solver.run(matrix, np.array(b, float)).result.items(3)
    for flag, expected, key in zip(
        flags, answers, ("wrong-convexity", "wrong-coercivity", "wrong-boundedness"), strict=False
    ):
        expect_equal(flag.flag(), expected, key, spectrum=np.linalg.eigvalsh(matrix).round(8), b=b)


@quadratic_shape.check(points=2, harm="answer")
def tells_a_bowl_from_a_saddle(solver: Solver) -> None:
    expect_shape(solver, [[2, 1], [1, 3]], [1, -1], True, True, True)
    expect_shape(solver, [[1, 3], [3, 2]], [1, -1], False, False, False)


@quadratic_shape.check(points=2, after=tells_a_bowl_from_a_saddle)
def tells_a_level_gutter_from_a_sloping_one(solver: Solver) -> None:
    expect_shape(solver, [[2, 0], [0, 0]], [1, 0], True, False, True)
    expect_shape(solver, [[2, 0], [0, 0]], [1, 1], True, False, False)
