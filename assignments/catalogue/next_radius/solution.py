"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def next_radius(radius: float, rho: float, step_norm: float) -> float:
    if rho < 0.1:
        return radius / 4
    if rho < 0.75:
        return radius
    return max(radius, 2 * step_norm)
