"""The master solution."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def trust_region(
    f: Callable[[Array], float],
    grad: Callable[[Array], Array],
    hess: Callable[[Array], Array],
    subproblem: Callable[[Array, Array, float], Array],
    update: Callable[[float, float, float], float],
    x0: Array,
    radius: float = 1.0,
    tol: float = 1e-6,
    max_iter: int = 200,
) -> tuple[Array, list[float], bool]:
    x = np.array(x0, dtype=float)
    value, g, H = f(x), grad(x), hess(x)
    path = [x]
    ratios: list[float] = []
    while np.linalg.norm(g) > tol and len(ratios) < max_iter:
        s = subproblem(g, H, radius)
        trial = f(x + s)
        rho = float((value - trial) / -(g @ s + s @ H @ s / 2))
        if rho >= 0.1:
            x = x + s
            value, g, H = trial, grad(x), hess(x)
        radius = update(radius, rho, float(np.linalg.norm(s)))
        path.append(x)
        ratios.append(rho)
    return np.array(path), ratios, bool(np.linalg.norm(g) <= tol)
