"""The quasi-Newton loop. Its `step` and `update` are made up: they only have to be obeyed."""

import numpy as np

from reference.problems.base import Vector

STIFFNESS = np.array([2.0, 3, 4])


def grad(x: Vector) -> Vector:
    return np.asarray(x**3 + STIFFNESS * x)
