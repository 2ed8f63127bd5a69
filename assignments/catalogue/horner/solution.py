"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def horner(a: list[float] | Array, x: float | Array) -> float | Array:
    y: float | Array = a[-1] + 0 * x  # shaped like x, even at degree 0
    for i in range(len(a) - 2, -1, -1):
        y = x * y + a[i]
    return y
