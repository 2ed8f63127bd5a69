"""The master solution."""

from typing import Any

import numpy as np


def adaptive_step(f: Any, grad: Any, X0: Any, alpha: float, eps: float, n_max: int) -> Any:
    X = np.array(X0, dtype=float)
    path, dX, n = [X], np.inf, 0
    while dX > eps and n < n_max:
        direction, current = -grad(X), f(X)
        # Ends: once the move is too small to change X, f no longer rises.
        while f(X + alpha * direction) > current:
            alpha /= 2
        X = X + alpha * direction
        dX = float(np.linalg.norm(alpha * direction))
        path.append(X)
        n += 1
    return X, n, dX <= eps, np.array(path)
