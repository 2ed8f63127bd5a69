"""The residual, its Jacobian and the direction, on secret data."""

import numpy as np

from reference.problems.base import Matrix, Vector


def decay(x: Vector, t: Vector) -> Vector:
    return np.asarray(x[0] * np.exp(-x[1] * t) + x[2])


def decay_jacobian(x: Vector, t: Vector) -> Matrix:
    """By the complex step, which is exact to rounding and shares no formula with the solution."""
    return np.array([decay(x + 1e-30j * unit, t).imag / 1e-30 for unit in np.eye(3)]).T
