"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def sensitivity(value: float, lam: Array, mu: Array, u: Array, v: Array) -> float:
    return float(value - lam @ u - mu @ v)
