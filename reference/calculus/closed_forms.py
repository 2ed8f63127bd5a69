"""The problems that linear algebra solves outright: a quadratic, and linear least squares."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from reference.calculus.curvature import Definiteness, definiteness
from reference.frame.arrays import as_matrix, as_vector, norm, require_finite
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import quadratic


class QuadraticCase(StrEnum):
    UNIQUE = "unique"
    INFINITELY_MANY = "infinitely-many"
    UNBOUNDED = "unbounded"


@dataclass(frozen=True, eq=False)
class QuadraticSolution:
    """The minimisers are x plus any mix of the `directions` (rows). If unbounded, f → -∞ along the one."""

    case: QuadraticCase
    x: Vector | None
    value: float
    directions: Matrix


def minimise_quadratic(
    A: ArrayLike, b: ArrayLike, c: float = 0.0, *, tol: float = 1e-12
) -> QuadraticSolution:
    """min ½xᵀAx + bᵀx + c. An eigenvalue within `tol` times the largest is zero; x has the least norm."""
    problem = quadratic(A, b, c)
    eigenvalues, V = np.linalg.eigh(problem.A)
    largest = float(np.abs(eigenvalues).max())
    if eigenvalues[0] < -tol * largest:
        return QuadraticSolution(QuadraticCase.UNBOUNDED, None, -np.inf, V.T[:1])
    curved, slopes = eigenvalues > tol * largest, V.T @ problem.b
    x = -V[:, curved] @ (slopes[curved] / eigenvalues[curved])
    ray = -V[:, ~curved] @ slopes[~curved]
    if norm(ray) > tol * (norm(problem.b) + largest * norm(x)):
        return QuadraticSolution(QuadraticCase.UNBOUNDED, None, -np.inf, ray[None] / norm(ray))
    case = QuadraticCase.UNIQUE if curved.all() else QuadraticCase.INFINITELY_MANY
    return QuadraticSolution(case, x, problem.f(x), V.T[~curved])


@dataclass(frozen=True)
class QuadraticShape:
    """For a quadratic, strictly convex and coercive are the same, and a lower bound is always attained."""

    convex: bool
    strictly_convex: bool
    coercive: bool
    bounded_below: bool


def quadratic_shape(A: ArrayLike, b: ArrayLike, *, tol: float = 1e-12) -> QuadraticShape:
    """What ½xᵀAx + bᵀx is. Only the symmetric part of A counts, and b matters for the bound alone."""
    case = minimise_quadratic(A, b, tol=tol).case
    strict = case is QuadraticCase.UNIQUE
    convex = strict or definiteness(A, tol=tol) is Definiteness.POSITIVE_SEMIDEFINITE
    return QuadraticShape(convex, strict, strict, case is not QuadraticCase.UNBOUNDED)


def linear_least_squares(X: ArrayLike, y: ArrayLike) -> QuadraticSolution:
    """min ½‖Xβ - y‖², by the SVD: the normal equations XᵀXβ = Xᵀy would square the condition number."""
    y = as_vector(y, "y")
    X = as_matrix(X, "X", rows=len(y))
    require_finite(X=X, y=y)
    beta, _, rank, _ = np.linalg.lstsq(X, y)
    if rank == len(beta):
        case, free = QuadraticCase.UNIQUE, np.empty((0, rank))
    else:
        case, free = QuadraticCase.INFINITELY_MANY, np.linalg.svd(np.linalg.qr(X, mode="r")).Vh[rank:]
    return QuadraticSolution(case, np.asarray(beta, dtype=float), norm(X @ beta - y) ** 2 / 2, free)
