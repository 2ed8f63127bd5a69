"""The master solution."""

from typing import Any

import numpy as np


def newton(f: Any, grad: Any, hess: Any, X0: Any, eps: float, n_max: int) -> Any:
    X = np.array(X0, dtype=float)
    path, dX, n = [X], np.inf, 0
    while dX > eps and n < n_max:
        move = np.linalg.solve(hess(X), -grad(X))
        X = X + move
        dX = float(np.linalg.norm(move))
        path.append(X)
        n += 1
    converged = dX <= eps
    return X, n, converged, np.array(path)
