"""The loops write their own rules, where the statement has them passed in."""

from collections.abc import Callable
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Field = Callable[[Array], Array]


def conjugate_gradient(apply_A: Field, b: Array, x0: Array, tol: float = 1e-8, max_iter: int = 1000) -> Array:
    x = np.array(x0, dtype=float)
    r = apply_A(x) - b
    path, d = [x], -r
    while np.linalg.norm(r) > tol and len(path) <= max_iter:
        Ad, rr = apply_A(d), r @ r
        sigma = rr / (d @ Ad)
        x = x + sigma * d
        r = r + sigma * Ad
        d = -r + (r @ r) / rr * d
        path.append(x)
    return np.array(path)


def preconditioned_cg(
    apply_A: Field, solve_M: Field, b: Array, x0: Array, tol: float = 1e-8, max_iter: int = 1000
) -> Array:
    x = np.array(x0, dtype=float)
    r = apply_A(x) - b
    z = solve_M(r)
    path, d = [x], -z
    while np.linalg.norm(r) > tol and len(path) <= max_iter:
        Ad, rz = apply_A(d), r @ z
        sigma = rz / (d @ Ad)
        x = x + sigma * d
        r = r + sigma * Ad
        z = solve_M(r)
        d = -z + (r @ z) / rz * d
        path.append(x)
    return np.array(path)


def fletcher_reeves(g_new: Array, g: Array) -> float:
    return float((g_new @ g_new) / (g @ g))


def polak_ribiere(g_new: Array, g: Array) -> float:
    return float(g_new @ (g_new - g) / (g @ g))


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


def nonlinear_cg(grad, x0, restart=None, tol=1e-8, max_iter=1000):
    x = np.array(x0, dtype=float)
    g = grad(x)
    path, d, k = [x], -g, 0
    while np.linalg.norm(g) > tol and k < max_iter:
        x = x + search(grad, x, d) * d
        path.append(x)
        k += 1
        g, previous = grad(x), g
        d = -g + (g @ g) / (previous @ previous) * d
        if (restart is not None and k % restart == 0) or g @ d >= 0:
            d = -g
    return np.array(path)
