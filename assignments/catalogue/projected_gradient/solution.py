"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def projected_gradient(
    grad: Field, project: Field, x0: Array, alpha: float, tol: float = 1e-8, max_iter: int = 1000
) -> Array:
    x = np.array(x0, dtype=float)
    path = [x]
    while len(path) <= max_iter:
        x = project(x - alpha * grad(x))
        path.append(x)
        if np.linalg.norm(x - path[-2]) <= tol:
            break
    return np.array(path)
