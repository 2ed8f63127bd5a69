"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def preconditioned_cg(
    apply_A: Field, solve_M: Field, b: Array, x0: Array, tol: float = 1e-8, max_iter: int = 1000
) -> Array:
    x = np.array(x0, dtype=float)
    r = apply_A(x) - b
    z = solve_M(r)
    path, d = [x], -z
    while np.linalg.norm(r) > tol and len(path) <= max_iter:
        Ad, rz = apply_A(d), r @ z
        sigma = rz / (d @ Ad)
        x = x + sigma * d
        r = r + sigma * Ad
        z = solve_M(r)
        d = -z + (r @ z) / rz * d
        path.append(x)
    return np.array(path)
