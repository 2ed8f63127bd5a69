"""The loops write their own rules, where the statement has them passed in."""

from collections.abc import Callable
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def psb_update(B: Array, s: Array, y: Array) -> Array:
    r, ss = y - B @ s, s @ s
    change = (np.outer(r, s) + np.outer(s, r)) / ss - (s @ r) * np.outer(s, s) / ss**2
    return np.asarray(B + change)


def dfp_update(B: Array, s: Array, y: Array) -> Array:
    V = np.eye(len(s)) - np.outer(y, s) / (y @ s)
    return np.asarray(V @ B @ V.T + np.outer(y, y) / (y @ s))


def bfgs_update(H: Array, s: Array, y: Array) -> Array:
    V = np.eye(len(s)) - np.outer(s, y) / (y @ s)
    return np.asarray(V @ H @ V.T + np.outer(s, s) / (y @ s))


def search(grad, x, d):
    t, bound = 1.0, -0.9 * (grad(x) @ d)
    while grad(x + t * d) @ d < -bound and t < 1e6:
        t *= 2
    while grad(x + t * d) @ d > bound:
        t /= 2
    return t


def quasi_newton(grad, x0, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    path, g, H = [x], grad(x), np.eye(len(x))
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        d = -H @ g
        s = search(grad, x, d) * d
        x = x + s
        path.append(x)
        g, previous = grad(x), g
        y = g - previous
        if y @ s > 0:
            V = np.eye(len(x)) - np.outer(s, y) / (y @ s)
            H = V @ H @ V.T + np.outer(s, s) / (y @ s)
    return np.array(path)


def newton_direction(g: Array, A: Array) -> Array:
    lowest = np.linalg.eigvalsh(A)[0]
    shift = 0.0 if lowest >= 1e-8 else 1 - 2 * lowest
    return np.asarray(np.linalg.solve(A + shift * np.eye(len(g)), -g), dtype=float)


def newton_line_search(f, grad, hess, x0, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    path, g = [x], grad(x)
    while np.linalg.norm(g) > tol and len(path) <= max_iter:
        H = hess(x)
        d = -np.linalg.solve(H, g) if np.linalg.eigvalsh(H)[0] > 0 else -g
        value, sigma = f(x), 1.0
        while f(x + sigma * d) > value + 1e-4 * sigma * (g @ d):
            sigma /= 2
        x = x + sigma * d
        path.append(x)
        g = grad(x)
    return np.array(path)
