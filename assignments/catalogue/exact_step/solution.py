"""The master solution."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def exact_step(
    f: Callable[[Array], float], grad: Callable[[Array], Array], x: Array, d: Array, tol: float = 1e-6
) -> float:
    flat = tol * abs(grad(x) @ d)
    low, high, sigma = 0.0, math.inf, 1.0
    while abs(slope := grad(x + sigma * d) @ d) > flat:
        if slope < 0:
            low = sigma
        else:
            high = sigma
        sigma = 2 * low if high == math.inf else (low + high) / 2
        if sigma in (low, high):  # no float is left in the bracket
            break
    return sigma
