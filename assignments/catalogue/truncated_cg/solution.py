"""The master solution."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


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
