"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Function = Callable[[Vector], float]
Gradient = Callable[[Vector], Vector]


def backtracking(
    f: Function, grad: Gradient, x: Vector, d: Vector, sigma0: float = 1.0, rho: float = 0.5, c1: float = 1e-4
) -> float:
    value, slope = f(x), grad(x) @ d
    if slope >= 0:
        raise ValueError("d is not a descent direction")
    sigma = sigma0
    while not f(x + sigma * d) <= value + c1 * sigma * slope:  # written so that NaN is refused
        sigma = rho * sigma
    return sigma
