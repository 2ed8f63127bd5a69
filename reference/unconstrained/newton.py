"""Newton's method: d solves H d = -∇f."""

import math
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import EPS, norm, require_between
from reference.frame.loop import Options, descend
from reference.frame.point import Move, Point
from reference.frame.result import Breakdown, Result, Status
from reference.frame.stopping import State, small_step
from reference.line_search.simple import unit_step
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


def _is_singular(H: Matrix) -> bool:
    """Rows, then columns, are scaled first: badly scaled variables do not make a matrix singular."""
    for axis in (1, 0):
        sizes = np.abs(H).max(axis=axis, keepdims=True)
        if not sizes.all():
            return True
        H = H / sizes
    singular_values = np.linalg.svd(H, compute_uv=False)
    return bool(singular_values[-1] <= EPS * singular_values[0])
