"""First-order conditions, with the Lagrangian L = f + λᵀh + μᵀg."""

from dataclasses import astuple, dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from reference.constrained.subspaces import null_space, project_on_cone, row_lengths, unit_rows
from reference.frame.arrays import as_matrix, as_vector, norm, require_finite
from reference.problems.base import Problem, Vector
from reference.problems.constrained import ConstrainedProblem


def lagrangian(problem: ConstrainedProblem, lam: ArrayLike = (), mu: ArrayLike = ()) -> Problem:
    """x ↦ L(x, λ, μ), with its gradient and Hessian in x."""
    weights = np.concatenate([[1.0], *_per_constraint(problem, lam, mu, ("lam", "mu"))])
    parts = (problem.objective, *problem.equalities, *problem.inequalities)
    terms = [(weight, part) for weight, part in zip(weights, parts, strict=True) if weight != 0]
    return Problem(
        f"Lagrangian of {problem.objective.name}",
        lambda x: float(sum(weight * part.f(x) for weight, part in terms)),
        lambda x: np.sum([weight * np.asarray(part.gradient(x)) for weight, part in terms], axis=0),
        lambda x: np.sum([weight * np.asarray(part.hessian(x)) for weight, part in terms], axis=0),
    )


@dataclass(frozen=True)
class KKTResiduals:
    """The largest violation of each condition: ∇L = 0, h = 0, g ≤ 0, μ ≥ 0 and μⱼgⱼ = 0."""

    stationarity: float
    equality: float
    inequality: float
    sign: float
    complementarity: float

    @property
    def worst(self) -> float:
        return float(np.max(astuple(self)))


def kkt_residuals(
    problem: ConstrainedProblem, x: ArrayLike, lam: ArrayLike = (), mu: ArrayLike = ()
) -> KKTResiduals:
    x = as_vector(x, "x")
    lam, mu = _per_constraint(problem, lam, mu, ("lam", "mu"))
    g = problem.g(x)
    violations = (
        np.abs(lagrangian(problem, lam, mu).gradient(x)),
        np.abs(problem.h(x)),
        g,
        -mu,
        np.abs(mu * g),
    )
    return KKTResiduals(*(abs(float(np.max(violation, initial=0.0))) for violation in violations))


def active_constraints(problem: ConstrainedProblem, x: ArrayLike, tol: float = 1e-8) -> list[int]:
    """The j with gⱼ(x) ≥ -tol."""
    return [j for j, value in enumerate(problem.g(as_vector(x, "x"))) if value >= -tol]


def multipliers(problem: ConstrainedProblem, x: ArrayLike, tol: float = 1e-8) -> tuple[Vector, Vector]:
    """The λ and μ ≥ 0, zero off the active set, that bring ∇L closest to 0; see `kkt_residuals`."""
    x = as_vector(x, "x")
    active = active_constraints(problem, x, tol)
    gradient = as_vector(problem.objective.gradient(x), "the gradient", len(x))
    E, G = problem.h_jacobian(x), problem.g_jacobian(x)[active]
    require_finite(gradients=np.vstack([gradient, E, G]))
    Z = null_space(unit_rows(E))
    weights, _ = project_on_cone(unit_rows(G) @ Z, -Z.T @ gradient, 1e-14 * norm(gradient))
    mu = np.zeros(len(problem.inequalities))
    mu[active] = weights / row_lengths(G)
    return np.linalg.lstsq(unit_rows(E).T, -gradient - mu[active] @ G)[0] / row_lengths(E), mu


@dataclass(frozen=True, eq=False)
class FarkasAlternative:
    """Exactly one is given: x ≥ 0 with Ax = b, or a unit u with uᵀA ≥ 0 and uᵀb < 0."""

    solution: Vector | None
    certificate: Vector | None


def farkas(A: ArrayLike, b: ArrayLike, tol: float = 1e-10) -> FarkasAlternative:
    """Project b on the cone of A's columns. What is left over, if above tol ‖b‖, separates b from it."""
    b = as_vector(b, "b")
    columns = as_matrix(A, "A", rows=len(b)).T
    require_finite(A=columns, b=b)
    weights, remainder = project_on_cone(unit_rows(columns), b, 1e-14 * norm(b))
    if norm(remainder) <= tol * norm(b):
        return FarkasAlternative(weights / row_lengths(columns), None)
    return FarkasAlternative(None, -remainder / norm(remainder))


def settles_farkas(A: ArrayLike, b: ArrayLike, answer: FarkasAlternative, tol: float = 1e-8) -> bool:
    """Whether the answer proves its side. Neither a solution nor a certificate is unique, as a rule."""
    b = as_vector(b, "b")
    matrix = as_matrix(A, "A", rows=len(b))
    if answer.solution is not None and answer.certificate is None:
        x = as_vector(answer.solution, "the solution", matrix.shape[1])
        return bool((x >= -tol * norm(x)).all() and norm(matrix @ np.maximum(x, 0.0) - b) <= tol * norm(b))
    if answer.certificate is not None and answer.solution is None:
        u = as_vector(answer.certificate, "the certificate", len(b))
        return bool((unit_rows(matrix.T) @ u >= -tol * norm(u)).all() and u @ b < -tol * norm(u) * norm(b))
    return False


def perturbed(problem: ConstrainedProblem, u: ArrayLike = (), v: ArrayLike = ()) -> ConstrainedProblem:
    """The problem with h(x) = u and g(x) ≤ v."""

    def lowered(constraint: Problem, by: float) -> Problem:
        return Problem(
            constraint.name, lambda x: constraint.f(x) - by, constraint.gradient, constraint.hessian
        )

    u, v = _per_constraint(problem, u, v, ("u", "v"))
    equalities, inequalities = map(lowered, problem.equalities, u), map(lowered, problem.inequalities, v)
    return replace(problem, equalities=tuple(equalities), inequalities=tuple(inequalities))


def sensitivity(lam: ArrayLike, mu: ArrayLike, u: ArrayLike, v: ArrayLike) -> float:
    """-λᵀu - μᵀv: the change of the optimal value, to first order, once h(x) = u and g(x) ≤ v."""
    lam, mu = as_vector(lam, "lam", np.size(lam)), as_vector(mu, "mu", np.size(mu))
    return -float(lam @ as_vector(u, "u", len(lam)) + mu @ as_vector(v, "v", len(mu)))


def _per_constraint(
    problem: ConstrainedProblem, first: ArrayLike, second: ArrayLike, names: tuple[str, str]
) -> tuple[Vector, Vector]:
    return as_vector(first, names[0], len(problem.equalities)), as_vector(
        second, names[1], len(problem.inequalities)
    )
