"""The master solution."""

from typing import Any

import numpy as np


def fixed_step(f: Any, grad: Any, X0: Any, alpha: float, eps: float, n_max: int) -> Any:
    X = np.array(X0, dtype=float)
    path, dX, n = [X], np.inf, 0
    while dX > eps and n < n_max:
        move = -alpha * grad(X)
        X = X + move
        dX = float(np.linalg.norm(move))
        path.append(X)
        n += 1
    converged = dX <= eps
    return X, n, converged, np.array(path)
