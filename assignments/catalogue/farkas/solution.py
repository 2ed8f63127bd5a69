"""The master solution."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import nnls

Array = NDArray[np.float64]


def farkas(A: Array, b: Array) -> tuple[bool, Array]:
    x, distance = nnls(A, b)
    if distance <= 1e-8:
        return True, x
    return False, A @ x - b
