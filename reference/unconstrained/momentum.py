"""Gradient methods that keep a share β of the last step s = x_k - x_(k-1). The first step has none."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import require_between
from reference.frame.loop import Options, descend
from reference.frame.point import Move, Point
from reference.frame.result import Result, fields_of
from reference.frame.stopping import DirectionRule
from reference.line_search.simple import unit_step
from reference.problems.base import Matrix, Problem, Vector

Momentum: TypeAlias = Callable[[int], float]  # β_k, for k ≥ 1


def constant_momentum(beta: float) -> Momentum:
    if not 0 <= beta < 1:
        raise ValueError(f"beta must be zero or more and below 1, not {beta}")
    return lambda k: beta


def growing_momentum(k: int) -> float:
    """β_k = (k - 1)/(k + 2). With α ≤ 1/L and f convex, f(x_k) - f* ≤ 2‖x_0 - x*‖² / α(k + 1)²."""
    return (k - 1) / (k + 2)


def heavy_ball_direction(alpha: float, beta: float) -> DirectionRule:
    """d = -α∇f(x) + βs."""
    return lambda point, last: -alpha * point.gradient + (0.0 if last is None else beta * last.s)


class NesterovDirection:
    """d = βs - α∇f(y), where y = x + βs looks ahead."""

    def __init__(self, alpha: float, momentum: Momentum) -> None:
        self.alpha, self.momentum = alpha, momentum
        self.lookaheads: list[Vector] = []

    def __call__(self, point: Point, last: Move | None) -> Vector:
        if last is None:
            self.lookaheads = [point.x]
            return -self.alpha * point.gradient
        coast = self.momentum(len(self.lookaheads)) * last.s
        self.lookaheads.append(point.x + coast)
        return coast - self.alpha * point.moved_to(point.x + coast).gradient


@dataclass(frozen=True, eq=False)
class NesterovResult(Result):
    """`lookaheads` has the y_k of each iteration, one a row."""

    lookaheads: Matrix


def heavy_ball(
    problem: Problem, x0: ArrayLike, alpha: float, beta: float, **options: Unpack[Options]
) -> Result:
    """Polyak: x ← x - α∇f(x) + βs. On a convex quadratic it converges if and only if α < 2(1 + β)/L."""
    require_between(0, math.inf, alpha=alpha)
    direction = heavy_ball_direction(alpha, constant_momentum(beta)(1))
    return descend(problem, x0, direction, unit_step, may_pause=True, **options)


def nesterov(
    problem: Problem,
    x0: ArrayLike,
    alpha: float,
    beta: float | Momentum = growing_momentum,
    **options: Unpack[Options],
) -> NesterovResult:
    """y = x + βs, then x ← y - α∇f(y). The stopping rule costs a second gradient, at x."""
    require_between(0, math.inf, alpha=alpha)
    direction = NesterovDirection(alpha, beta if callable(beta) else constant_momentum(beta))
    result = descend(problem, x0, direction, unit_step, may_pause=True, **options)
    lookaheads = np.array(direction.lookaheads[: result.iterations]).reshape(-1, len(result.x))
    return NesterovResult(**fields_of(result), lookaheads=lookaheads)


@dataclass(frozen=True)
class Tuning:
    """On a quadratic, the error falls as `rate` to the power k, times a factor of order k."""

    alpha: float
    beta: float
    rate: float


def heavy_ball_tuning(lowest: float, highest: float) -> Tuning:
    """For curvatures from m to L, with κ = L/m: α = 4/(√L + √m)², and √β = rate = (√κ - 1)/(√κ + 1)."""
    root = _root_of_condition(lowest, highest)
    rate = (root - 1) / (root + 1)
    return Tuning(4 / (lowest * (root + 1) ** 2), rate**2, rate)


def nesterov_tuning(lowest: float, highest: float) -> Tuning:
    """For curvatures from m to L, with κ = L/m: α = 1/L, β = (√κ - 1)/(√κ + 1) and rate = 1 - 1/√κ."""
    root = _root_of_condition(lowest, highest)
    return Tuning(1 / highest, (root - 1) / (root + 1), 1 - 1 / root)


def _root_of_condition(lowest: float, highest: float) -> float:
    if not 0 < lowest <= highest < math.inf:
        raise ValueError(f"the curvatures must satisfy 0 < lowest ≤ highest, not {lowest} and {highest}")
    return math.sqrt(highest / lowest)
