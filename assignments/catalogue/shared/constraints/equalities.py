"""Equality constraints, imposed or penalised, on one example worked by hand."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver
from reference.problems.base import Vector

from .conditions import floats

# min ½x₁² + x₂² + x₁ - 2x₂ with x₁ + x₂ = 3
H, c, A, b = EXAMPLE = floats(np.diag([1, 2]), [1, -2], [[1, 1]], [3])
X, LAM = [1, 2], [-2]


def point(solver: Solver, *arguments: ArrayLike) -> Vector:
    return solver.run(*arguments).result.items(2)[0].array(len(np.asarray(arguments[1])))


def multipliers(solver: Solver, *arguments: ArrayLike) -> Vector:
    return solver.run(*arguments).result.items(2)[1].array(len(np.asarray(arguments[3])))
