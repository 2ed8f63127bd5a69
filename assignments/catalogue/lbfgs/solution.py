"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def lbfgs(
    f: Callable[[Array], float],
    grad: Field,
    x0: Array,
    memory: int = 5,
    tol: float = 1e-6,
    max_iter: int = 200,
) -> Array:
    x = np.array(x0, dtype=float)
    path, g = [x], grad(x)
    pairs: list[tuple[Array, Array]] = []
    gamma = 1.0
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        d, weights = -g, []
        for s, y in reversed(pairs):
            weights.append(s @ d / (y @ s))
            d = d - weights[-1] * y
        d = gamma * d
        for s, y in pairs:
            d = d + (weights.pop() - y @ d / (y @ s)) * s
        sigma, value = 1.0, f(x)
        while not f(x + sigma * d) <= value + 1e-4 * sigma * (g @ d):
            sigma /= 2
        x = x + sigma * d
        path.append(x)
        g, previous = grad(x), g
        s, y = x - path[-2], g - previous
        if y @ s > 0:
            pairs = [*pairs, (s, y)][-memory:]
            gamma = float(y @ s / (y @ y))
    return np.array(path)
