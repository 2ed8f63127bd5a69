"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def companion(a: list[float] | Array) -> Array:
    coefficients = np.asarray(a)
    matrix = np.eye(len(a) - 1, k=-1)
    matrix[0] = -coefficients[-2::-1] / coefficients[-1]
    return matrix
