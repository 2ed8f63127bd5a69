"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def cauchy_point(g: Array, H: Array, radius: float) -> Array:
    if not g.any():
        return np.zeros(len(g))
    t = radius / np.linalg.norm(g)
    curvature = g @ H @ g
    if curvature > 0:
        t = min(t, (g @ g) / curvature)
    return np.asarray(-t * g)
