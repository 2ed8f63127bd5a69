"""Conjugate directions and gradients for Ax = b, that is min ½xᵀAx - bᵀx, with A positive definite."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import (
    EPS,
    all_finite,
    as_matrix,
    as_square,
    as_symmetric,
    as_vector,
    norm,
    require_limits,
)
from reference.frame.loop import descend
from reference.frame.result import Counts, Result, Status
from reference.line_search.simple import quadratic_step
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import quadratic

Product: TypeAlias = Callable[[Vector], Vector]


def as_product(A: Any, name: str, n: int) -> Product:
    """v ↦ Av, from a symmetric matrix (dense or sparse), a LinearOperator or a function."""
    if getattr(A, "ndim", 2) == 2 and tuple(getattr(A, "shape", (n, n))) != (n, n):
        raise ValueError(f"{name} must have shape {(n, n)}, not {A.shape}")
    if callable(A):
        return lambda v: as_vector(A(v.copy()), f"the product by {name}", n)
    matrix = A.tocsr().astype(float) if hasattr(A, "tocsr") else as_square(A, name, n)
    with np.errstate(all="ignore"):
        if abs(matrix - matrix.T).max() > 1e-8 * abs(matrix).max():
            raise ValueError(f"{name} must be symmetric")
    return lambda v: np.asarray(matrix @ v)


@dataclass(frozen=True, eq=False)
class ConjugateGradientResult(Result):
    """`residuals` holds r = Ax - b at each iterate, `directions` the d of each iteration."""

    residuals: Matrix
    directions: Matrix


def conjugate_gradient(
    A: Any,
    b: ArrayLike,
    x0: ArrayLike | None = None,
    *,
    preconditioner: Any = None,
    tol: float = 1e-10,
    max_iter: int | None = None,
    keep_iterates: bool = True,
) -> ConjugateGradientResult:
    """Solve Ax = b until ‖Ax - b‖ ≤ tol ‖b‖, in at most 10n iterations unless `max_iter` says otherwise.

    `preconditioner` applies M⁻¹, as in SciPy. Without `keep_iterates` only the first and last rows are kept.
    """
    b = as_vector(b, "b")
    n = len(b)
    max_iter = 10 * n if max_iter is None else max_iter
    require_limits(tol, max_iter)
    solve = (lambda r: r) if preconditioner is None else as_product(preconditioner, "the preconditioner", n)
    with np.errstate(all="ignore"):
        run = _LinearRun(as_product(A, "A", n), b, np.zeros(n) if x0 is None else as_vector(x0, "x0", n))
        status = run.iterate(solve, tol * (norm(b) or norm(run.residuals[0])), max_iter, keep_iterates)
        return run.result(status)


class _LinearRun:
    def __init__(self, product: Product, b: Vector, x: Vector) -> None:
        self.product, self.b, self.counts, self.iterations = product, b, Counts(), 0
        self.iterates, self.residuals = [x], [self.times(x) - b]
        self.directions: list[Vector] = []
        self.curvatures: list[float] = []

    def times(self, v: Vector) -> Vector:
        self.counts.hessian += 1
        return self.product(v)

    def iterate(self, solve: Product, enough: float, max_iter: int, keep: bool) -> Status:
        x, r = self.iterates[0], self.residuals[0]
        d, rz = np.zeros_like(x), np.inf
        while all_finite(r):
            if norm(r) <= enough:
                return Status.CONVERGED
            if self.iterations >= max_iter:
                return Status.MAX_ITERATIONS
            z = solve(r)
            rz, before = float(r @ z), rz
            d = -z + (rz / before) * d
            Ad = self.times(d)
            if not d @ d > 0 or rz == 0:
                return Status.STALLED if all_finite(d) else Status.NOT_FINITE
            curvature = d @ Ad
            self.curvatures.append(float(abs(curvature) / (d @ d)))
            if curvature <= 0 or rz < 0:
                return Status.INDEFINITE
            x, r = x + (rz / curvature) * d, r + (rz / curvature) * Ad
            if not all_finite(x):
                break
            if norm(r) <= enough:  # the recurrence drifts: believe the true residual, and restart from it
                r, rz = self.times(x) - self.b, np.inf
            if not keep:
                del self.iterates[1:], self.residuals[1:], self.directions[1:]
            self.iterates.append(x)
            self.residuals.append(r)
            self.directions.append(d)
            self.iterations += 1
        return Status.NOT_FINITE

    def result(self, status: Status) -> ConjugateGradientResult:
        flat = self.curvatures and min(self.curvatures) <= 4 * EPS * max(self.curvatures)
        if flat and status is not Status.CONVERGED:
            status = Status.SINGULAR
        x = self.iterates[-1]
        r = self.residuals[-1] if status is Status.CONVERGED else self.times(x) - self.b
        return ConjugateGradientResult(
            status,
            np.array(self.iterates),
            self.iterations,
            value=float(x @ (r - self.b)) / 2,
            gradient=r,
            counts=self.counts,
            residuals=np.array(self.residuals),
            directions=np.array(self.directions).reshape(-1, len(x)),
        )


def conjugate_basis(A: ArrayLike, vectors: ArrayLike | None = None) -> Matrix:
    """Gram-Schmidt for the inner product uᵀAv, on the rows of `vectors` or of the identity."""
    matrix = as_symmetric(A, "A")
    basis = np.eye(len(matrix)) if vectors is None else as_matrix(vectors, "vectors", columns=len(matrix))
    for k, d in enumerate(basis):
        size = abs(d @ matrix @ d)
        for earlier in [*basis[:k]] * 2:  # a second pass removes what rounding left
            d -= (earlier @ matrix @ d) / (earlier @ matrix @ earlier) * earlier
        if not d @ matrix @ d > 1e-24 * size:
            raise ValueError("A must be positive definite and the vectors independent")
    return basis


def conjugate_directions(
    A: ArrayLike, b: ArrayLike, directions: ArrayLike, x0: ArrayLike | None = None
) -> Result:
    """Minimise ½xᵀAx - bᵀx along each direction in turn: n conjugate ones reach the solution."""
    problem = quadratic(A, -as_vector(b, "b"))
    n = len(problem.b)
    rows = as_matrix(directions, "directions", columns=n)
    start = np.zeros(n) if x0 is None else as_vector(x0, "x0", n)
    remaining = iter(rows)
    tol = 1e-10 * max(norm(problem.b), norm(problem.gradient(start)))
    return descend(problem, start, lambda *_: next(remaining), quadratic_step, tol=tol, max_iter=len(rows))
