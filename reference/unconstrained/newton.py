"""Newton's method: d solves H d = -∇f."""

import math
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import EPS, as_symmetric, norm, require_between
from reference.frame.loop import Options, StepRule, descend
from reference.frame.point import Move, Point
from reference.frame.result import Breakdown, Result, Status
from reference.frame.stopping import State, small_step
from reference.line_search.simple import unit_step
from reference.line_search.wolfe import strong_wolfe_step
from reference.problems.base import Matrix, Problem, Vector


def newton_direction(point: Point, last: Move | None) -> Vector:
    """H d = -∇f. It leads to any kind of critical point, and goes uphill as readily as down."""
    if not point.gradient.any():
        return np.zeros_like(point.x)
    if _is_singular(point.hessian):
        raise Breakdown(Status.SINGULAR)
    return np.asarray(np.linalg.solve(point.hessian, -point.gradient), dtype=float)


def newton(problem: Problem, x0: ArrayLike, **options: Unpack[Options]) -> Result:
    """x ← x + d with H d = -∇f, until the step is no longer than `tol`."""
    options.setdefault("stop", small_step)
    return descend(problem, x0, newton_direction, unit_step, **options)


def gradient_then_newton(
    problem: Problem, x0: ArrayLike, alpha: float, switch: float = 1e-2, **options: Unpack[Options]
) -> Result:
    """Fixed gradient steps until one is no longer than `switch`, then Newton's until one is within `tol`.

    `max_iter` caps both phases together.
    """
    require_between(0, math.inf, alpha=alpha, switch=switch)
    switched = False

    def direction(point: Point, last: Move | None) -> Vector:
        nonlocal switched
        switched = switched or (last is not None and norm(last.s) <= switch)
        return newton_direction(point, last) if switched else -alpha * point.gradient

    def small_newton_step(state: State, tol: float) -> bool:
        return switched and small_step(state, tol)

    options.setdefault("stop", small_newton_step)
    return descend(problem, x0, direction, unit_step, **options)


def positive_shift(H: ArrayLike) -> Matrix:
    """The E that makes H + E positive definite: zero if H already is.

    Otherwise the variables are scaled to balance H, and each eigenvalue λ is raised to max(|λ|, 1e-10).
    """
    matrix = as_symmetric(H, "H")
    units = _balancing_units(matrix)
    scaled = matrix / np.outer(units, units)
    try:
        np.linalg.cholesky(scaled - len(matrix) * EPS * np.eye(len(matrix)))
    except np.linalg.LinAlgError:
        eigenvalues, V = np.linalg.eigh(scaled)
        V *= units[:, None]
        return np.asarray((V * (np.maximum(np.abs(eigenvalues), 1e-10) - eigenvalues)) @ V.T)
    return np.zeros_like(matrix)


def _balancing_units(H: Matrix) -> Vector:
    """u such that the largest entry in each row of H/uuᵀ is near 1 (Ruiz's iteration)."""
    units = np.ones(len(H))
    for _ in range(8):
        sizes = np.abs(H / np.outer(units, units)).max(axis=0)
        units *= np.sqrt(np.where(sizes > 0, sizes, 1.0))
    return units


def shifted_solve(H: Matrix, gradient: Vector) -> Vector:
    """The descent direction d of (H + E) d = -∇f."""
    try:
        return np.asarray(np.linalg.solve((H + H.T) / 2 + positive_shift(H), -gradient), dtype=float)
    except np.linalg.LinAlgError:
        raise Breakdown(Status.SINGULAR) from None


def shifted_newton_direction(point: Point, last: Move | None) -> Vector:
    return shifted_solve(point.hessian, point.gradient)


def inexact_newton_direction(point: Point, last: Move | None) -> Vector:
    """Conjugate gradients on H d = -∇f, cut short at the forcing tolerance or on non-positive curvature."""
    d, r = np.zeros_like(point.x), point.gradient
    p, enough = -r, forcing_tolerance(r)
    for _ in range(10 * len(d)):
        if norm(r) <= enough:
            break
        Hp = point.times_hessian(p)
        if p @ Hp <= 0:  # p still descends: follow it as if the curvature were positive
            return d + ((r @ r) / -(p @ Hp) if p @ Hp < -EPS * norm(p) * norm(Hp) else 1.0) * p
        sigma = (r @ r) / (p @ Hp)
        d, r, before = d + sigma * p, r + sigma * Hp, r
        p = -r + (r @ r) / (before @ before) * p
    return d


def forcing_tolerance(gradient: Vector) -> float:
    """The residual at which an inner solve may stop: min(0.1, ‖g‖) ‖g‖ keeps Newton's quadratic order."""
    return max(min(0.1, norm(gradient)), EPS) * norm(gradient)


def newton_line_search(
    problem: Problem, x0: ArrayLike, *, step: StepRule | None = None, **options: Unpack[Options]
) -> Result:
    """Newton's direction with a shifted Hessian, and a strong Wolfe step that tries σ = 1 first."""
    return descend(problem, x0, shifted_newton_direction, step or strong_wolfe_step(), **options)


def inexact_newton(
    problem: Problem, x0: ArrayLike, *, step: StepRule | None = None, **options: Unpack[Options]
) -> Result:
    """As `newton_line_search`, with products by the Hessian in place of a factorisation."""
    return descend(problem, x0, inexact_newton_direction, step or strong_wolfe_step(), **options)


def _is_singular(H: Matrix) -> bool:
    """Rows, then columns, are scaled first: badly scaled variables do not make a matrix singular."""
    for axis in (1, 0):
        sizes = np.abs(H).max(axis=axis, keepdims=True)
        if not sizes.all():
            return True
        H = H / sizes
    singular_values = np.linalg.svd(H, compute_uv=False)
    return bool(singular_values[-1] <= EPS * singular_values[0])
