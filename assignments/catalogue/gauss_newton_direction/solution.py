"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def gauss_newton_direction(r: Array, J: Array) -> Array:
    return np.asarray(np.linalg.lstsq(J, -r, rcond=None)[0], dtype=float)
