"""The master solution. oracle.py rewrites the lines `value = …`, `d1 = …` and so on when J changes."""

from typing import Any

import numpy as np


def J(X: Any) -> Any:
    x1, x2 = X
    value = x1**2 + 1.5 * x2**2 - 5 * np.sin(2 * x1 + x2) + 5 * np.sin(x1 - x2)
    return np.float64(value)


def grad_J(X: Any) -> Any:
    x1, x2 = X
    d1 = 2 * x1 - 10 * np.cos(2 * x1 + x2) + 5 * np.cos(x1 - x2)
    d2 = 3 * x2 - 5 * np.cos(2 * x1 + x2) - 5 * np.cos(x1 - x2)
    return np.array([d1, d2])


def hess_J(X: Any) -> Any:
    x1, x2 = X
    d11 = 2 + 20 * np.sin(2 * x1 + x2) - 5 * np.sin(x1 - x2)
    d12 = 10 * np.sin(2 * x1 + x2) + 5 * np.sin(x1 - x2)
    d22 = 3 + 5 * np.sin(2 * x1 + x2) - 5 * np.sin(x1 - x2)
    return np.array([[d11, d12], [d12, d22]])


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


def hybrid(f: Any, grad: Any, hess: Any, X0: Any, alpha: float, eps: float, n_max: int) -> Any:
    X, first, _, approach = adaptive_step(f, grad, X0, alpha, 1e-2, n_max)
    X, second, converged, finish = newton(f, grad, hess, X, eps, n_max - first)
    return X, first + second, converged, np.vstack([approach, finish[1:]])
