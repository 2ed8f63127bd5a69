"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def psb_update(B: Array, s: Array, y: Array) -> Array:
    r, ss = y - B @ s, s @ s
    change = (np.outer(r, s) + np.outer(s, r)) / ss - (s @ r) * np.outer(s, s) / ss**2
    return np.asarray(B + change)
