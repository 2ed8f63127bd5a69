"""The loops write their own rules, where the statement has them passed in."""

import math
from collections.abc import Callable
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def quadratic_descent(
    A: Array, b: Array, x0: Array, tol: float = 1e-6, max_iter: int = 1000
) -> tuple[Array, bool]:
    x = np.array(x0, dtype=float)
    path, d = [x], -(A @ x + b)
    while np.linalg.norm(d) > tol and len(path) <= max_iter:
        sigma = (d @ d) / (d @ A @ d)
        x = x + sigma * d
        path.append(x)
        d = -(A @ x + b)
    return np.array(path), bool(np.linalg.norm(d) <= tol)


def guaranteed_rate(A: Array, reduction: float) -> tuple[float, int]:
    eigenvalues = np.linalg.eigvalsh(A)
    kappa = eigenvalues.max() / eigenvalues.min()
    rho = float((kappa - 1) / (kappa + 1))
    if rho == 0:
        return rho, 1
    return rho, math.ceil(math.log(reduction) / (2 * math.log(rho)))


def exact_step(
    f: Callable[[Array], float], grad: Callable[[Array], Array], x: Array, d: Array, tol: float = 1e-6
) -> float:
    flat = tol * abs(grad(x) @ d)
    low, high, sigma = 0.0, math.inf, 1.0
    while abs(slope := grad(x + sigma * d) @ d) > flat:
        if slope < 0:
            low = sigma
        else:
            high = sigma
        sigma = 2 * low if high == math.inf else (low + high) / 2
        if sigma in (low, high):  # no float is left in the bracket
            break
    return sigma


def search(grad, x, d):
    """The secant method, on the slope along d."""
    before, t = 0.0, 1e-3 / np.linalg.norm(d)
    first = old = grad(x) @ d
    for _ in range(8):
        new = grad(x + t * d) @ d
        if abs(new) <= 1e-3 * abs(first) or new == old:
            break
        before, old, t = t, new, t - new * (t - before) / (new - old)
    return t


def optimal_descent(grad, x0, tol=1e-6, max_iter=1000):
    x = np.array(x0, dtype=float)
    path, d = [x], -grad(x)
    while np.linalg.norm(d) > tol and len(path) <= max_iter:
        x = x + search(grad, x, d) * d
        path.append(x)
        d = -grad(x)
    return np.array(path), bool(np.linalg.norm(d) <= tol)
