"""Quadratics ½xᵀAx + bᵀx + c, given or drawn at random with a known solution."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from reference.problems.base import Matrix, Problem, Vector


@dataclass(frozen=True, eq=False, kw_only=True)
class Quadratic(Problem):
    """½xᵀAx + bᵀx + c with A symmetric. Mind the sign: the minimiser solves Ax = -b."""

    A: Matrix
    b: Vector
    c: float


def quadratic(A: ArrayLike, b: ArrayLike | None = None, c: float = 0.0) -> Quadratic:
    """½xᵀAx + bᵀx + c. A is symmetrised; the minimiser is filled in when A is positive definite."""
    given = np.array(A, dtype=float)
    if given.ndim != 2 or given.shape[0] != given.shape[1] or given.size == 0:
        raise ValueError(f"A must be a square matrix, not of shape {given.shape}")
    n = len(given)
    matrix = (given + given.T) / 2
    linear = np.zeros(n) if b is None else np.array(b, dtype=float)
    if linear.shape != (n,):
        raise ValueError(f"b must have shape {(n,)}, not {linear.shape}")
    if not (np.isfinite(matrix).all() and np.isfinite(linear).all()):
        raise ValueError("A and b must hold finite numbers")

    def f(x: Vector) -> float:
        return float((0.5 * (matrix @ x) + linear) @ x + c)

    eigenvalues = np.linalg.eigvalsh(matrix)
    definite = eigenvalues[0] > n * np.finfo(float).eps * eigenvalues[-1]
    minimiser = np.asarray(np.linalg.solve(matrix, -linear), dtype=float) if definite else None
    return Quadratic(
        f"quadratic in {n} variables",
        f,
        gradient=lambda x: matrix @ x + linear,
        hessian=lambda x: matrix.copy(),
        minimiser=minimiser,
        minimum=None if minimiser is None else f(minimiser),
        A=matrix,
        b=linear,
        c=float(c),
    )


def random_orthogonal(rng: Generator, n: int) -> Matrix:
    """A uniformly distributed orthogonal matrix."""
    Q, R = np.linalg.qr(rng.standard_normal((n, n)))
    return np.asarray(Q * np.sign(np.diag(R)), dtype=float)


def random_symmetric(rng: Generator, spectrum: ArrayLike) -> Matrix:
    """A symmetric matrix with these eigenvalues and random eigenvectors."""
    eigenvalues = np.asarray(spectrum, dtype=float)
    if eigenvalues.ndim != 1 or eigenvalues.size == 0:
        raise ValueError(f"the spectrum must be a list of eigenvalues, not of shape {eigenvalues.shape}")
    Q = random_orthogonal(rng, len(eigenvalues))
    A = (Q * eigenvalues) @ Q.T
    return np.asarray((A + A.T) / 2)


def quadratic_with_spectrum(rng: Generator, spectrum: ArrayLike) -> Quadratic:
    """A quadratic with these eigenvalues, a critical point in [-2, 2]ⁿ and a start 1 to 3 away from it."""
    A = random_symmetric(rng, spectrum)
    centre = rng.uniform(-2, 2, len(A))
    offset = rng.standard_normal(len(A))
    problem = quadratic(A, -A @ centre)
    problem = replace(problem, start=centre + rng.uniform(1, 3) * offset / np.linalg.norm(offset))
    if np.min(np.asarray(spectrum)) < 0:
        return problem
    return replace(problem, minimiser=centre, minimum=problem.f(centre))


def random_quadratic(rng: Generator, n: int = 2, condition: float = 10.0) -> Quadratic:
    """A convex quadratic whose eigenvalues are spread geometrically from 1 to `condition`."""
    if n < 1 or not 1 <= condition < np.inf:
        raise ValueError(f"need n ≥ 1 and a finite condition ≥ 1, not n = {n} and condition = {condition}")
    return quadratic_with_spectrum(rng, np.geomspace(1.0, condition, n))
