"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Function = Callable[[Vector], float]
Gradient = Callable[[Vector], Vector]


def wolfe_search(
    f: Function, grad: Gradient, x: Vector, d: Vector, sigma0: float = 1.0, c1: float = 1e-4, c2: float = 0.9
) -> float:
    value, slope = f(x), grad(x) @ d
    low, high, sigma = 0.0, np.inf, sigma0
    while True:
        if f(x + sigma * d) > value + c1 * sigma * slope:
            high = sigma
        elif grad(x + sigma * d) @ d < c2 * slope:
            low = sigma
        else:
            return sigma
        sigma = 2 * low if high == np.inf else (low + high) / 2
