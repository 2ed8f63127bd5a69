"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def decay_residual(x: Array, t: Array, y: Array) -> tuple[Array, Array]:
    a, b, c = x
    decay = np.exp(-b * t)
    return a * decay + c - y, np.column_stack([decay, -a * t * decay, np.ones(len(t))])
