"""Second-order conditions: the sign of dᵀ∇²L d on the critical cone."""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from reference.constrained.kkt import active_constraints, kkt_residuals, lagrangian
from reference.constrained.qualifications import linearised_cone
from reference.constrained.subspaces import null_space, unit_rows
from reference.frame.arrays import as_matrix, as_symmetric, as_vector, norm, require_finite
from reference.problems.base import Matrix, Vector
from reference.problems.constrained import ConstrainedProblem

MAX_WEAKLY_ACTIVE = 12  # the test visits every face of the cone


@dataclass(frozen=True, eq=False)
class SecondOrder:
    """`curvature` is the least dᵀ∇²L d for unit d in the cone, met at `direction`; inf on the cone {0}."""

    necessary: bool
    sufficient: bool
    curvature: float
    direction: Vector | None


def reduced_hessian(H: ArrayLike, A: ArrayLike) -> Matrix:
    """VᵀHV, where the columns of V are an orthonormal basis of the null space of A."""
    matrix = as_symmetric(H, "H")
    rows = as_matrix(A, "A", columns=len(matrix))
    require_finite(A=rows)
    V = null_space(unit_rows(rows))
    return V.T @ matrix @ V


def critical_cone(
    problem: ConstrainedProblem, x: ArrayLike, mu: ArrayLike = (), tol: float = 1e-8
) -> tuple[Matrix, Matrix]:
    """E and W of {d : Ed = 0, Wd ≤ 0}. An active inequality is in E if its μ is positive, else in W."""
    E, G = linearised_cone(problem, x, tol)
    strong = as_vector(mu, "mu", len(problem.inequalities))[active_constraints(problem, x, tol)] > tol
    return np.vstack([E, G[strong]]), G[~strong]


def second_order_conditions(
    problem: ConstrainedProblem, x: ArrayLike, lam: ArrayLike = (), mu: ArrayLike = (), tol: float = 1e-8
) -> SecondOrder:
    """At a KKT point: necessary if dᵀ∇²L d ≥ 0 on the critical cone, sufficient if > 0 for each d ≠ 0."""
    x = as_vector(x, "x")
    residual = kkt_residuals(problem, x, lam, mu).worst
    if not residual <= math.sqrt(tol) * max(1.0, norm(np.asarray(problem.objective.gradient(x)))):
        raise ValueError(f"x and the multipliers are not a KKT point: a condition fails by {residual:.3g}")
    H = as_symmetric(lagrangian(problem, lam, mu).hessian(x), "the Hessian", len(x))
    require_finite(hessian=H)
    curvature, direction = _least_curvature(H, *critical_cone(problem, x, mu, tol), tol)
    zero = tol * float(np.abs(H).max())
    return SecondOrder(curvature >= -zero, curvature > zero, curvature, direction)


def _least_curvature(H: Matrix, E: Matrix, W: Matrix, tol: float) -> tuple[float, Vector | None]:
    """The least lies inside some face of the cone, where it is the lowest eigenvector on that face's span."""
    if len(W) > MAX_WEAKLY_ACTIVE:
        raise ValueError(
            f"{len(W)} active constraints have a zero multiplier; the limit is {MAX_WEAKLY_ACTIVE}"
        )
    best: tuple[float, Vector | None] = (math.inf, None)
    for size in range(len(W) + 1):
        for face in combinations(W, size):
            V = null_space(np.vstack([E, *face]), tol)
            if V.size:
                eigenvalues, eigenvectors = np.linalg.eigh(V.T @ H @ V)
                for d in (V @ eigenvectors[:, 0], -V @ eigenvectors[:, 0]):
                    if eigenvalues[0] < best[0] and (W @ d <= tol).all():
                        best = (float(eigenvalues[0]), d)
    return best
