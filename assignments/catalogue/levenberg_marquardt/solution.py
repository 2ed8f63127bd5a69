"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def levenberg_marquardt(
    residual: Field, jacobian: Field, x0: Array, tol: float = 1e-8, max_iter: int = 200
) -> Array:
    x = np.array(x0, dtype=float)
    path, r, J, damping = [x], residual(x), jacobian(x), 1.0
    while np.linalg.norm(J.T @ r) > tol and len(path) <= max_iter:
        d = np.linalg.solve(J.T @ J + damping * np.eye(len(x)), -J.T @ r)
        if np.linalg.norm(residual(x + d)) < np.linalg.norm(r):
            x, damping = x + d, damping / 10
        else:
            damping *= 10
        path.append(x)
        r, J = residual(x), jacobian(x)
    return np.array(path)
