"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]
Direction = Callable[[Array, Array], Array]


def gauss_newton(
    residual: Field, jacobian: Field, direction: Direction, x0: Array, tol: float = 1e-8, max_iter: int = 100
) -> Array:
    x = np.array(x0, dtype=float)
    path, r, J = [x], residual(x), jacobian(x)
    while np.linalg.norm(J.T @ r) > tol and len(path) <= max_iter:
        x = x + direction(r, J)
        path.append(x)
        r, J = residual(x), jacobian(x)
    return np.array(path)
