"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def optimal_descent(
    grad: Callable[[Array], Array],
    step: Callable[[Array, Array], float],
    x0: Array,
    tol: float = 1e-6,
    max_iter: int = 1000,
) -> tuple[Array, bool]:
    x = np.array(x0, dtype=float)
    path, d = [x], -grad(x)
    while np.linalg.norm(d) > tol and len(path) <= max_iter:
        x = x + step(x, d) * d
        path.append(x)
        d = -grad(x)
    return np.array(path), bool(np.linalg.norm(d) <= tol)
