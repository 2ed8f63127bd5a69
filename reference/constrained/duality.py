"""Uzawa's method and the augmented Lagrangian: minimise over x, then move the multipliers uphill."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.calculus.curvature import Definiteness, definiteness
from reference.constrained.active_set import ConstrainedResult
from reference.constrained.kkt import lagrangian, perturbed
from reference.constrained.penalty import penalised
from reference.constrained.program import QuadraticProgram
from reference.frame.arrays import all_finite, as_vector, norm, require_between, require_limits
from reference.frame.result import Breakdown, Counts, Status
from reference.frame.stopping import State
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.constrained import ConstrainedProblem, from_program
from reference.unconstrained.newton import newton_line_search

Constrained: TypeAlias = ConstrainedProblem | QuadraticProgram
PrimalRule: TypeAlias = Callable[[Vector, Vector, Vector], Vector]  # (x, λ, μ) ↦ x⁺
DualRule: TypeAlias = Callable[[Vector, Vector, Vector, Vector, float], tuple[Vector, Vector]]


class DualOptions(TypedDict, total=False):
    """The keywords of `ascend`."""

    lam0: ArrayLike
    mu0: ArrayLike
    update: DualRule
    tol: float
    max_iter: int


@dataclass(frozen=True, eq=False)
class DualResult(ConstrainedResult):
    """Row k of `lams` and `mus` goes with iterate k, and gives iterate k + 1. `counts` stays at zero."""

    lams: Matrix
    mus: Matrix


def multiplier_step(lam: Vector, mu: Vector, h: Vector, g: Vector, rho: float) -> tuple[Vector, Vector]:
    """λ⁺ = λ + ρh and μ⁺ = max(μ + ρg, 0): a projected gradient step up the dual function."""
    return lam + rho * h, np.maximum(mu + rho * g, 0.0)


def augmented(problem: ConstrainedProblem, lam: ArrayLike, mu: ArrayLike, rho: float) -> Problem:
    """x ↦ f + λᵀh + ρ‖h‖²/2 + (‖max(μ + ρg, 0)‖² - ‖μ‖²)/2ρ: a penalty on shifted constraints."""
    require_between(0, math.inf, rho=rho)
    lam, mu = as_vector(lam, "lam", len(problem.equalities)), as_vector(mu, "mu", len(problem.inequalities))
    shifted = penalised(perturbed(problem, -lam / rho, -mu / rho), 1 / rho)
    constant = float(lam @ lam + mu @ mu) / (2 * rho)
    return replace(shifted, name=f"{problem.objective.name}, augmented", f=lambda x: shifted.f(x) - constant)


def lagrangian_minimiser(problem: Constrained) -> PrimalRule:
    """x⁺ minimises L(·, λ, μ). For a quadratic programme, Hx⁺ = -(g + Aᵀλ + Cᵀμ)."""
    if isinstance(problem, ConstrainedProblem):
        return lambda x, lam, mu: _minimiser(lagrangian(problem, lam, mu), x)
    inverse = np.linalg.inv(problem.H) if _strictly_convex(problem) else None

    def solve(x: Vector, lam: Vector, mu: Vector) -> Vector:
        if inverse is None:
            raise Breakdown(Status.INDEFINITE)
        return -inverse @ (problem.g + lam @ problem.A + mu @ problem.C)

    return solve


def augmented_minimiser(problem: Constrained, rho: float) -> PrimalRule:
    """x⁺ minimises the augmented Lagrangian."""
    general = problem if isinstance(problem, ConstrainedProblem) else from_program(problem)
    return lambda x, lam, mu: _minimiser(augmented(general, lam, mu, rho), x)


def uzawa(problem: Constrained, x0: ArrayLike, rho: float, **options: Unpack[DualOptions]) -> DualResult:
    """It needs a strictly convex problem, and a ρ below `uzawa_step_limit`."""
    return ascend(problem, x0, lagrangian_minimiser(problem), rho, **options)


def augmented_lagrangian(
    problem: Constrained, x0: ArrayLike, rho: float = 10.0, **options: Unpack[DualOptions]
) -> DualResult:
    """The method of multipliers. On a convex problem any ρ will do, and a larger one is faster."""
    return ascend(problem, x0, augmented_minimiser(problem, rho), rho, **options)


def ascend(
    problem: Constrained,
    x0: ArrayLike,
    primal: PrimalRule,
    rho: float,
    *,
    lam0: ArrayLike | None = None,
    mu0: ArrayLike | None = None,
    update: DualRule = multiplier_step,
    tol: float = 1e-6,
    max_iter: int = 1000,
) -> DualResult:
    """x ← primal(x, λ, μ), then (λ, μ) ← update(λ, μ, h(x), g(x), ρ), until they move by at most ρ·tol.

    That move over ρ is the norm of h and of max(g, -μ/ρ): it measures feasibility and complementarity.
    """
    require_between(0, math.inf, rho=rho)
    require_limits(tol, max_iter)
    x = as_vector(x0, "x0", len(problem.g) if isinstance(problem, QuadraticProgram) else None)
    with np.errstate(all="ignore"):
        h, g = _constraints(problem, x)
        lam = np.zeros(len(h)) if lam0 is None else as_vector(lam0, "lam0", len(h))
        mu = np.zeros(len(g)) if mu0 is None else as_vector(mu0, "mu0", len(g))
        history, status = [(x, lam, mu)], Status.MAX_ITERATIONS
        try:
            while len(history) <= max_iter and status is not Status.CONVERGED:
                x, before = primal(x, lam, mu), np.append(lam, mu)
                lam, mu = update(lam, mu, *_constraints(problem, x), rho)
                if not all_finite(x, lam, mu):
                    raise Breakdown(Status.NOT_FINITE)
                history.append((x, lam, mu))
                if norm(np.append(lam, mu) - before) <= rho * tol:
                    status = Status.CONVERGED
        except Breakdown as breakdown:
            status = breakdown.status
        xs, lams, mus = map(np.array, zip(*history, strict=True))
        value, gradient = _objective(problem, xs[-1])
    return DualResult(status, xs, len(xs) - 1, value, gradient, Counts(), lams[-1], mus[-1], lams, mus)


def dual_curvatures(program: QuadraticProgram) -> Vector:
    """The eigenvalues s of BH⁻¹Bᵀ, increasing, where B stacks A and C.

    With equalities alone, the error on λ is multiplied along each eigenvector by 1 - ρs in Uzawa's method,
    and by 1/(1 + ρs) in the method of multipliers.
    """
    if not _strictly_convex(program):
        raise ValueError("H must be positive definite")
    B = np.vstack([program.A, program.C])
    return np.asarray(np.linalg.eigvalsh(B @ np.linalg.solve(program.H, B.T)), dtype=float)


def uzawa_step_limit(program: QuadraticProgram) -> float:
    """2/max(s): any smaller ρ converges. It is never below the textbooks' 2 λ_min(H)/‖B‖²."""
    largest = float(dual_curvatures(program).max(initial=0.0))
    return 2 / largest if largest else math.inf


def _strictly_convex(program: QuadraticProgram) -> bool:
    return definiteness(program.H) is Definiteness.POSITIVE_DEFINITE


def _minimiser(function: Problem, x: Vector) -> Vector:
    """Newton's method, until its step is nearly lost in rounding: the gradient's scale depends on ρ."""
    run = newton_line_search(function, x, stop=_newton_step_is_lost, tol=1e-12, max_iter=200)
    if not run.converged:
        raise Breakdown(run.status)
    return run.x


def _newton_step_is_lost(state: State, tol: float) -> bool:
    return norm(state.direction) <= tol * max(1.0, norm(state.point.x))


def _constraints(problem: Constrained, x: Vector) -> tuple[Vector, Vector]:
    if isinstance(problem, ConstrainedProblem):
        return problem.h(x), problem.g(x)
    return problem.A @ x - problem.b, problem.C @ x - problem.f


def _objective(problem: Constrained, x: Vector) -> tuple[float, Vector]:
    if isinstance(problem, ConstrainedProblem):
        return problem.objective.f(x), problem.objective.gradient(x)
    return problem.value(x), problem.gradient(x)
