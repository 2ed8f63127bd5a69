"""Steps that lower the model m(s) = gᵀs + ½sᵀHs within the ball ‖s‖ ≤ Δ.

H is a matrix or a function v ↦ Hv.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import as_symmetric, as_vector, norm, require_between
from reference.problems.base import Vector
from reference.unconstrained.linear_cg import Product
from reference.unconstrained.newton import forcing_tolerance


def model_decrease(g: ArrayLike, H: Any, s: ArrayLike) -> float:
    """m(0) - m(s)."""
    g, times = _model(g, H)
    s = as_vector(s, "s", len(g))
    return -float(g @ s + 0.5 * s @ times(s))


def cauchy_decrease_bound(g: ArrayLike, H: ArrayLike, radius: float) -> float:
    """½‖g‖ min(‖g‖/(1 + ‖H‖), Δ): the Cauchy point lowers the model by at least this."""
    g = as_vector(g, "g")
    beta = 1 + float(np.linalg.norm(as_symmetric(H, "H", len(g)), 2))
    return 0.5 * norm(g) * min(norm(g) / beta, radius)


def cauchy_point(g: ArrayLike, H: Any, radius: float) -> Vector:
    """s = -tg, with t = min(‖g‖²/gᵀHg, Δ/‖g‖) if gᵀHg > 0, else Δ/‖g‖."""
    require_between(0, math.inf, radius=radius)
    g, times = _model(g, H)
    if not g.any():
        return g
    unit = g / norm(g)
    curvature = float(unit @ times(unit))
    return -(radius if curvature <= 0 else min(norm(g) / curvature, radius)) * unit


def steihaug_toint(g: ArrayLike, H: Any, radius: float, tol: float | None = None) -> Vector:
    """Conjugate gradients from s = 0, until ‖Hs + g‖ ≤ tol, the boundary, or non-positive curvature."""
    require_between(0, math.inf, radius=radius)
    r, times = _model(g, H)
    tol = forcing_tolerance(r) if tol is None else tol
    s, p = np.zeros_like(r), -r
    for _ in range(10 * len(r)):
        if norm(r) <= tol:
            break
        length = norm(p)
        u = p / length  # a unit vector, so that no square overflows
        Hu = times(u)
        slope, curvature = float(r @ u), float(u @ Hu)
        if curvature <= 0:
            roots = boundary_steps(s, u, radius)
            return s + min(roots, key=lambda t: t * (slope + 0.5 * t * curvature)) * u
        sigma = -slope / curvature
        if norm(s + sigma * u) > radius:
            return s + boundary_steps(s, u, radius)[1] * u
        s, r, before = s + sigma * u, r + sigma * Hu, r
        p = -r + np.square(norm(r) / norm(before)) * p
    return s


def boundary_steps(s: Vector, p: Vector, radius: float) -> tuple[float, float]:
    """The negative and the positive root σ of ‖s + σp‖ = Δ, for s inside the ball."""
    along = float(s @ p) / norm(p) / radius
    root = math.sqrt(along * along + max(1 - (norm(s) / radius) ** 2, 0.0))
    return (-along - root) * radius / norm(p), (-along + root) * radius / norm(p)


def _model(g: ArrayLike, H: Any) -> tuple[Vector, Product]:
    g = as_vector(g, "g")
    return g, H if callable(H) else as_symmetric(H, "H", len(g)).__matmul__
