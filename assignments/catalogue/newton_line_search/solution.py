"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def newton_line_search(
    f: Callable[[Array], float],
    grad: Field,
    hess: Field,
    direction: Callable[[Array, Array], Array],
    x0: Array,
    tol: float = 1e-8,
    max_iter: int = 1000,
) -> Array:
    x = np.array(x0, dtype=float)
    path, g = [x], grad(x)
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        d = direction(g, hess(x))
        value, sigma = f(x), 1.0
        while f(x + sigma * d) > value + 1e-4 * sigma * (g @ d):
            sigma /= 2
        x = x + sigma * d
        path.append(x)
        g = grad(x)
    return np.array(path)
