"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Function = Callable[[Vector], float]
Gradient = Callable[[Vector], Vector]


def wolfe_conditions(
    f: Function, grad: Gradient, x: Vector, d: Vector, sigma: float, c1: float = 1e-4, c2: float = 0.9
) -> tuple[bool, bool]:
    slope = grad(x) @ d
    decreases = f(x + sigma * d) <= f(x) + c1 * sigma * slope
    flattens = grad(x + sigma * d) @ d >= c2 * slope
    return bool(decreases), bool(flattens)
