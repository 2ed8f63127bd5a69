"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def bfgs(
    f: Callable[[Array], float], grad: Field, x0: Array, tol: float = 1e-6, max_iter: int = 200
) -> Array:
    x = np.array(x0, dtype=float)
    path, g, H = [x], grad(x), np.eye(len(x))
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        d = -H @ g
        sigma, value = 1.0, f(x)
        while not f(x + sigma * d) <= value + 1e-4 * sigma * (g @ d):
            sigma /= 2
        x = x + sigma * d
        path.append(x)
        g, previous = grad(x), g
        s, y = x - path[-2], g - previous
        if y @ s > 0:
            V = np.eye(len(x)) - np.outer(s, y) / (y @ s)
            H = V @ H @ V.T + np.outer(s, s) / (y @ s)
    return np.array(path)
