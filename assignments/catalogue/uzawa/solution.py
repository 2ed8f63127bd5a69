"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def uzawa(
    H: Array, c: Array, C: Array, d: Array, rho: float, tol: float = 1e-8, max_iter: int = 10000
) -> tuple[Array, Array]:
    x, mu = np.zeros(len(c)), np.zeros(len(d))
    for _ in range(max_iter):
        x = np.asarray(np.linalg.solve(H, -c - C.T @ mu), dtype=float)
        mu, previous = np.maximum(mu + rho * (C @ x - d), 0), mu
        if np.linalg.norm(mu - previous) <= rho * tol:
            break
    return x, mu
