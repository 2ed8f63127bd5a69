"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def nesterov(
    grad: Field, x0: Array, alpha: float, beta: float, tol: float = 1e-8, max_iter: int = 1000
) -> Array:
    x = np.array(x0, dtype=float)
    path, previous = [x], x
    while np.linalg.norm(grad(x)) > tol and len(path) <= max_iter:
        y = x + beta * (x - previous)
        x, previous = y - alpha * grad(y), x
        path.append(x)
    return np.array(path)
