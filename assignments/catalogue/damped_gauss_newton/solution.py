"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]
Direction = Callable[[Array, Array], Array]


def damped_gauss_newton(
    residual: Field, jacobian: Field, direction: Direction, x0: Array, tol: float = 1e-8, max_iter: int = 100
) -> Array:
    x = np.array(x0, dtype=float)
    path, r, J = [x], residual(x), jacobian(x)
    while np.linalg.norm(J.T @ r) > tol and len(path) <= max_iter:
        d = direction(r, J)
        value, slope, sigma = r @ r / 2, r @ J @ d, 1.0
        # Written with `not`, so that a NaN refuses the step.
        while not np.sum(residual(x + sigma * d) ** 2) / 2 <= value + 1e-4 * sigma * slope:
            sigma /= 2
        x = x + sigma * d
        path.append(x)
        r, J = residual(x), jacobian(x)
    return np.array(path)
