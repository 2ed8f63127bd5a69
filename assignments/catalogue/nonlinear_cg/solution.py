"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def nonlinear_cg(
    grad: Field,
    step: Callable[[Array, Array], float],
    beta: Callable[[Array, Array], float],
    x0: Array,
    restart: int | None = None,
    tol: float = 1e-8,
    max_iter: int = 1000,
) -> Array:
    x = np.array(x0, dtype=float)
    g = grad(x)
    path, d, k = [x], -g, 0
    while np.linalg.norm(g) > tol and k < max_iter:
        x = x + step(x, d) * d
        path.append(x)
        k += 1
        g, previous = grad(x), g
        d = -g + beta(g, previous) * d
        if (restart is not None and k % restart == 0) or g @ d >= 0:
            d = -g
    return np.array(path)
