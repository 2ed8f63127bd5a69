"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def quasi_newton(
    grad: Field,
    step: Callable[[Array, Array], float],
    update: Callable[[Array, Array, Array], Array],
    x0: Array,
    tol: float = 1e-8,
    max_iter: int = 1000,
) -> Array:
    x = np.array(x0, dtype=float)
    path, g, H = [x], grad(x), np.eye(len(x))
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        d = -H @ g
        s = step(x, d) * d
        x = x + s
        path.append(x)
        g, previous = grad(x), g
        y = g - previous
        if y @ s > 0:
            H = update(H, s, y)
    return np.array(path)
