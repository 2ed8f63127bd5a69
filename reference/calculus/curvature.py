"""What the Hessian tells: definiteness, convexity and the kind of a critical point."""

from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import as_matrix, as_symmetric, norm, require_finite
from reference.problems.base import Problem, Vector


class Definiteness(StrEnum):
    POSITIVE_DEFINITE = "positive-definite"
    POSITIVE_SEMIDEFINITE = "positive-semidefinite"
    INDEFINITE = "indefinite"
    NEGATIVE_SEMIDEFINITE = "negative-semidefinite"
    NEGATIVE_DEFINITE = "negative-definite"


class PointKind(StrEnum):
    MINIMUM = "minimum"
    MAXIMUM = "maximum"
    SADDLE = "saddle"
    DEGENERATE = "degenerate"


def definiteness(A: ArrayLike, *, tol: float = 1e-12) -> Definiteness:
    """The sign of xᵀAx. An eigenvalue within `tol` times the largest is zero; the zero matrix is PSD."""
    matrix = as_symmetric(A, "the matrix")
    require_finite(A=matrix)
    eigenvalues = np.linalg.eigvalsh(matrix)
    low, high = eigenvalues[0], eigenvalues[-1]
    zero = tol * max(-low, high)
    if low >= -zero:
        return Definiteness.POSITIVE_DEFINITE if low > zero else Definiteness.POSITIVE_SEMIDEFINITE
    if high <= zero:
        return Definiteness.NEGATIVE_DEFINITE if high < -zero else Definiteness.NEGATIVE_SEMIDEFINITE
    return Definiteness.INDEFINITE


def critical_point_kind(hessian: ArrayLike, *, tol: float = 1e-12) -> PointKind:
    """The kind of a critical point, from the Hessian there. A semidefinite one decides nothing."""
    kinds = {
        Definiteness.POSITIVE_DEFINITE: PointKind.MINIMUM,
        Definiteness.NEGATIVE_DEFINITE: PointKind.MAXIMUM,
        Definiteness.INDEFINITE: PointKind.SADDLE,
    }
    return kinds.get(definiteness(hessian, tol=tol), PointKind.DEGENERATE)


def smallest_curvature(problem: Problem, points: ArrayLike) -> float:
    """The least eigenvalue of the Hessian over the points. Negative disproves convexity."""
    hessians = [as_symmetric(problem.hessian(x), "the Hessian") for x in as_matrix(points, "points")]
    require_finite(hessian=np.array(hessians))
    return float(np.linalg.eigvalsh(hessians).min())


def tangent_gap(problem: Problem, x: Vector, y: Vector) -> float:
    """f(y) - f(x) - ∇f(x)ᵀ(y - x): never negative if f is convex, at least c‖y - x‖² if uniformly so."""
    return float(problem.f(y) - problem.f(x) - problem.gradient(x) @ np.subtract(y, x))


def monotonicity_gap(problem: Problem, x: Vector, y: Vector) -> float:
    """(∇f(y) - ∇f(x))ᵀ(y - x): never negative if f is convex, at least 2c‖y - x‖² if uniformly so."""
    return float((problem.gradient(y) - problem.gradient(x)) @ np.subtract(y, x))


def convexity_counterexample(
    problem: Problem, points: ArrayLike, *, tol: float = 1e-10
) -> tuple[Vector, Vector] | None:
    """Two of the points such that f(y) lies below the tangent at x. None is no proof of convexity."""
    sample = as_matrix(points, "points")
    values = np.array([problem.f(x) for x in sample])
    require_finite(f=values)
    for x, value in zip(sample, values, strict=True):
        gradient = problem.gradient(x)
        gaps = values - value - (sample - x) @ gradient
        sizes = np.abs(values) + abs(value) + np.linalg.norm(sample - x, axis=1) * norm(gradient)
        below = np.flatnonzero(gaps < -tol * sizes)
        if below.size:
            return x, sample[below[0]]
    return None
