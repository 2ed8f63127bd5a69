"""The quadratic penalty: min f + (‖h‖² + ‖max(g, 0)‖²)/2ε, solved to within O(ε)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass

import numpy as np
from numpy.typing import ArrayLike

from reference.constrained.active_set import ConstrainedResult, active_set_qp
from reference.constrained.kkt import lagrangian
from reference.constrained.program import quadratic_program
from reference.frame.arrays import (
    EPS,
    as_matrix,
    as_symmetric,
    as_vector,
    norm,
    require_between,
    require_finite,
)
from reference.frame.result import Counts, Result, Status
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.constrained import ConstrainedProblem
from reference.unconstrained.newton import newton_line_search


def penalised_qp(H: ArrayLike, g: ArrayLike, A: ArrayLike, b: ArrayLike, epsilon: float) -> ConstrainedResult:
    """The x of (H + AᵀA/ε) x = Aᵀb/ε - g, with λ = (Ax - b)/ε. `value` and `gradient` leave the penalty out.

    That matrix is never formed, since its condition number grows as 1/ε: z = √ε λ is kept as an unknown, in
    min ½xᵀHx + gᵀx + ½‖z‖² with Ax - √ε z = b.
    """
    require_between(0, math.inf, epsilon=epsilon)
    qp = quadratic_program(H, g, A=A, b=b)
    p, n = qp.A.shape
    hessian = np.block([[qp.H, np.zeros((n, p))], [np.zeros((p, n)), np.eye(p)]])
    rows = np.hstack([qp.A, -math.sqrt(epsilon) * np.eye(p)])
    result = active_set_qp(hessian, np.append(qp.g, np.zeros(p)), A=rows, b=qp.b)
    x, z = result.x[:n], result.x[n:]
    return ConstrainedResult(
        result.status, x[None], 0, qp.value(x), qp.gradient(x), Counts(), z / math.sqrt(epsilon), np.empty(0)
    )


@dataclass(frozen=True)
class PenaltyBounds:
    """On ‖x_ε - x‖ and ‖λ_ε - λ‖ if A has full row rank (else inf), and on ‖x_ε - x‖ whatever its rank."""

    x: float
    lam: float
    x_any_rank: float


def penalty_bounds(H: ArrayLike, A: ArrayLike, lam: ArrayLike, epsilon: float) -> PenaltyBounds:
    """ε‖λ‖/√(αβ), ε‖λ‖/β and ‖λ‖√(ε/2α), with α and β the least eigenvalues of H and of AH⁻¹Aᵀ."""
    require_between(0, math.inf, epsilon=epsilon)
    hessian = as_symmetric(H, "H")
    rows = as_matrix(A, "A", columns=len(hessian))
    require_finite(H=hessian, A=rows)
    alpha, size = float(np.linalg.eigvalsh(hessian)[0]), norm(as_vector(lam, "lam", len(rows)))
    if alpha <= 0:
        raise ValueError("the bounds need a positive definite H")
    any_rank = size * math.sqrt(epsilon / (2 * alpha))
    beta, largest = np.linalg.eigvalsh(rows @ np.linalg.solve(hessian, rows.T))[[0, -1]].tolist()
    if beta <= 1e-14 * largest:
        return PenaltyBounds(math.inf, math.inf, any_rank)
    return PenaltyBounds(epsilon * size / math.sqrt(alpha * beta), epsilon * size / beta, any_rank)


def penalty_multipliers(problem: ConstrainedProblem, x: Vector, epsilon: float) -> tuple[Vector, Vector]:
    """λ = h/ε and μ = max(g, 0)/ε, with which ∇L is the gradient of the penalised function."""
    return problem.h(x) / epsilon, np.maximum(problem.g(x), 0.0) / epsilon


def penalised(problem: ConstrainedProblem, epsilon: float) -> Problem:
    require_between(0, math.inf, epsilon=epsilon)

    def f(x: Vector) -> float:
        lam, mu = penalty_multipliers(problem, x, epsilon)
        return problem.objective.f(x) + epsilon * float(lam @ lam + mu @ mu) / 2

    def gradient(x: Vector) -> Vector:
        return lagrangian(problem, *penalty_multipliers(problem, x, epsilon)).gradient(x)

    def hessian(x: Vector) -> Matrix:
        lam, mu = penalty_multipliers(problem, x, epsilon)
        J = np.vstack([problem.h_jacobian(x), problem.g_jacobian(x)[mu > 0]])
        return lagrangian(problem, lam, mu).hessian(x) + J.T @ J / epsilon

    return Problem(f"{problem.objective.name}, penalised", f, gradient, hessian)


def quadratic_penalty(
    problem: ConstrainedProblem,
    x0: ArrayLike,
    epsilons: Sequence[float] = (1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7),
    *,
    solver: Callable[..., Result] = newton_line_search,
    tol: float = 1e-6,
) -> ConstrainedResult:
    """Minimise the penalised function for each ε in turn, from the last solution: one iterate for each ε.

    INFEASIBLE means that the violation has stopped falling with ε, a local verdict if not convex.
    """
    if len(epsilons) == 0 or not (np.diff(epsilons) < 0).all():
        raise ValueError("epsilons must be a decreasing, non-empty sequence")
    iterates, counts, violations = [as_vector(x0, "x0")], Counts(), []
    for epsilon in epsilons:
        # Rounding in the constraints reaches the gradient multiplied by 1/ε.
        attainable = 10 * EPS * _constraint_scale(problem, iterates[-1]) / epsilon
        inner = solver(penalised(problem, epsilon), iterates[-1], tol=max(tol, attainable))
        counts = Counts(*map(sum, zip(astuple(counts), astuple(inner.counts), strict=True)))
        iterates.append(inner.x if inner.status is not Status.UNBOUNDED else iterates[-1])
        lam, mu = penalty_multipliers(problem, iterates[-1], epsilon)
        violations.append(epsilon * norm(np.append(lam, mu)))
    status, x = inner.status, iterates[-1]
    stuck = len(epsilons) > 1 and violations[-1] > max(
        tol, violations[-2] * (epsilons[-1] / epsilons[-2]) ** 0.05
    )
    if stuck and status in (Status.CONVERGED, Status.STALLED):
        status = Status.INFEASIBLE
    objective = problem.objective
    return ConstrainedResult(
        status, np.array(iterates), len(epsilons), objective.f(x), objective.gradient(x), counts, lam, mu
    )


def _constraint_scale(problem: ConstrainedProblem, x: Vector) -> float:
    J = np.abs(np.vstack([problem.h_jacobian(x), problem.g_jacobian(x)]))
    return float(np.nan_to_num(norm(J.T @ (J @ np.abs(x))), posinf=0.0))
