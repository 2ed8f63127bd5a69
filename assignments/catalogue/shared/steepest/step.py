"""The general case, on f = x1⁴ + x1² + 2 x2² from (1, 1)."""

import numpy as np

from reference.problems.base import Vector

X, D = np.array([1.0, 1.0]), np.array([-1.0, -2.0])  # D is not along -∇f; its optimal step is about 0.6


def grad(x: Vector) -> Vector:
    return np.array([4 * x[0] ** 3 + 2 * x[0], 4 * x[1]])
