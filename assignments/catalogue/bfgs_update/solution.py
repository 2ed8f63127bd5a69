"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def bfgs_update(H: Array, s: Array, y: Array) -> Array:
    V = np.eye(len(s)) - np.outer(s, y) / (y @ s)
    return np.asarray(V @ H @ V.T + np.outer(s, s) / (y @ s))
