"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def conjugate_gradient(apply_A: Field, b: Array, x0: Array, tol: float = 1e-8, max_iter: int = 1000) -> Array:
    x = np.array(x0, dtype=float)
    r = apply_A(x) - b
    path, d = [x], -r
    while np.linalg.norm(r) > tol and len(path) <= max_iter:
        Ad, rr = apply_A(d), r @ r
        sigma = rr / (d @ Ad)
        x = x + sigma * d
        r = r + sigma * Ad
        d = -r + (r @ r) / rr * d
        path.append(x)
    return np.array(path)
