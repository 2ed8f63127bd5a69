"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def dfp_update(B: Array, s: Array, y: Array) -> Array:
    V = np.eye(len(s)) - np.outer(y, s) / (y @ s)
    return np.asarray(V @ B @ V.T + np.outer(y, y) / (y @ s))
