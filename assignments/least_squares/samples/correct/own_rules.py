"""The loops write their own rules, where the statement has them passed in."""

from collections.abc import Callable
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]
Direction = Callable[[Array, Array], Array]


def decay_residual(x: Array, t: Array, y: Array) -> tuple[Array, Array]:
    a, b, c = x
    decay = np.exp(-b * t)
    return a * decay + c - y, np.column_stack([decay, -a * t * decay, np.ones(len(t))])


def gauss_newton_direction(r: Array, J: Array) -> Array:
    return np.asarray(np.linalg.lstsq(J, -r, rcond=None)[0], dtype=float)


def gauss_newton(residual, jacobian, x0, tol=1e-8, max_iter=100):
    x = np.array(x0, dtype=float)
    path, r, J = [x], residual(x), jacobian(x)
    while np.linalg.norm(J.T @ r) > tol and len(path) <= max_iter:
        x = x - np.linalg.lstsq(J, r, rcond=None)[0]
        path.append(x)
        r, J = residual(x), jacobian(x)
    return np.array(path)


def damped_gauss_newton(
    residual: Field, jacobian: Field, direction: Direction, x0: Array, tol: float = 1e-8, max_iter: int = 100
) -> Array:
    x = np.array(x0, dtype=float)
    path, r, J = [x], residual(x), jacobian(x)
    while np.linalg.norm(J.T @ r) > tol and len(path) <= max_iter:
        d = direction(r, J)
        value, slope, sigma = r @ r / 2, r @ J @ d, 1.0
        # Written with `not`, so that a NaN refuses the step.
        while not np.sum(residual(x + sigma * d) ** 2) / 2 <= value + 1e-4 * sigma * slope:
            sigma /= 2
        x = x + sigma * d
        path.append(x)
        r, J = residual(x), jacobian(x)
    return np.array(path)
