"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def augmented_lagrangian(
    H: Array, c: Array, A: Array, b: Array, rho: float, tol: float = 1e-8, max_iter: int = 1000
) -> tuple[Array, Array]:
    x, lam = np.zeros(len(c)), np.zeros(len(b))
    for _ in range(max_iter):
        x = np.asarray(np.linalg.solve(H + rho * A.T @ A, rho * A.T @ b - c - A.T @ lam), dtype=float)
        lam = lam + rho * (A @ x - b)
        if np.linalg.norm(A @ x - b) <= tol:
            break
    return x, lam
