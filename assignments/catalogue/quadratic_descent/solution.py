"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def quadratic_descent(
    A: Array, b: Array, x0: Array, tol: float = 1e-6, max_iter: int = 1000
) -> tuple[Array, bool]:
    x = np.array(x0, dtype=float)
    path, d = [x], -(A @ x + b)
    while np.linalg.norm(d) > tol and len(path) <= max_iter:
        sigma = (d @ d) / (d @ A @ d)
        x = x + sigma * d
        path.append(x)
        d = -(A @ x + b)
    return np.array(path), bool(np.linalg.norm(d) <= tol)
