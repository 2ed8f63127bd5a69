"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def quadratic_penalty(H: Array, c: Array, A: Array, b: Array, epsilon: float) -> tuple[Array, Array]:
    x = np.asarray(np.linalg.solve(H + A.T @ A / epsilon, A.T @ b / epsilon - c), dtype=float)
    return x, (A @ x - b) / epsilon
