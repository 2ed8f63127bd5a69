"""The loops write their own rules, where the statement has them passed in."""

from collections.abc import Callable
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def cauchy_point(g: Array, H: Array, radius: float) -> Array:
    if not g.any():
        return np.zeros(len(g))
    t = radius / np.linalg.norm(g)
    curvature = g @ H @ g
    if curvature > 0:
        t = min(t, (g @ g) / curvature)
    return np.asarray(-t * g)


def boundary_points(s: Array, p: Array, radius: float) -> tuple[Array, Array]:
    """Where the line s + σp meets the boundary: behind s, then ahead."""
    root = np.sqrt((s @ p) ** 2 + (p @ p) * (radius**2 - s @ s))
    return s + (-(s @ p) - root) / (p @ p) * p, s + (-(s @ p) + root) / (p @ p) * p


def truncated_cg(g: Array, H: Array, radius: float, tol: float = 1e-8) -> Array:
    s, r, p = np.zeros(len(g)), g, -g
    for _ in range(len(g)):
        if np.linalg.norm(r) <= tol * np.linalg.norm(g):
            break
        curvature = p @ H @ p
        if curvature <= 0:
            return min(boundary_points(s, p, radius), key=lambda end: g @ end + end @ H @ end / 2)
        alpha = (r @ r) / curvature
        if np.linalg.norm(s + alpha * p) >= radius:
            return boundary_points(s, p, radius)[1]
        s, r, previous = s + alpha * p, r + alpha * (H @ p), r
        p = -r + (r @ r) / (previous @ previous) * p
    return s


def next_radius(radius: float, rho: float, step_norm: float) -> float:
    if rho < 0.1:
        return radius / 4
    if rho < 0.75:
        return radius
    return max(radius, 2 * step_norm)


def trust_region(f, grad, hess, x0, radius=1.0, tol=1e-6, max_iter=200):
    x = np.array(x0, dtype=float)
    value, g, H = f(x), grad(x), hess(x)
    path, ratios = [x], []
    while np.linalg.norm(g) > tol and len(ratios) < max_iter:
        longest, curvature = radius / np.linalg.norm(g), g @ H @ g
        s = -(min(longest, g @ g / curvature) if curvature > 0 else longest) * g
        trial = f(x + s)
        rho = float((value - trial) / -(g @ s + s @ H @ s / 2))
        if rho >= 0.1:
            x = x + s
            value, g, H = trial, grad(x), hess(x)
        if rho < 0.25:
            radius = radius / 4
        elif rho > 0.75 and np.linalg.norm(s) >= 0.99 * radius:
            radius = 2 * radius
        path.append(x)
        ratios.append(rho)
    return np.array(path), ratios, bool(np.linalg.norm(g) <= tol)
