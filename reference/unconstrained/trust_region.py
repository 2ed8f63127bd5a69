"""The trust-region loop: the direction is the model's step, and σ is 1 to accept it or 0 to refuse it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import norm, require_between
from reference.frame.loop import Options, descend
from reference.frame.point import Line, Move, Point
from reference.frame.result import Breakdown, Result, Status, fields_of
from reference.line_search.wolfe import ROUNDING
from reference.problems.base import Problem, Vector
from reference.unconstrained.linear_cg import Product
from reference.unconstrained.trust_steps import model_decrease, steihaug_toint

Subproblem: TypeAlias = Callable[[Vector, Product, float], Vector]


@dataclass(frozen=True)
class RadiusRule:
    """Accept a step if ρ ≥ η1. The new radius stays within the course's intervals."""

    eta1: float = 0.1
    eta2: float = 0.75
    gamma1: float = 0.0625
    gamma2: float = 0.5
    growth: float = 2.0

    def __post_init__(self) -> None:
        if not (0 < self.eta1 <= self.eta2 < 1 and 0 < self.gamma1 <= self.gamma2 < 1 and self.growth >= 1):
            raise ValueError("need 0 < eta1 ≤ eta2 < 1, 0 < gamma1 ≤ gamma2 < 1 and growth ≥ 1")

    def __call__(self, radius: float, ratio: float, length: float) -> float:
        if ratio >= self.eta2:
            return max(radius, self.growth * length)
        if ratio >= self.eta1:
            return radius
        return max(self.gamma1 * radius, self.gamma2 * min(length, radius) / 2)


@dataclass(frozen=True, eq=False)
class TrustRegionResult(Result):
    """The Δ and the ρ of each iteration. A refused step is an iteration too, and repeats the iterate."""

    radii: Vector
    ratios: Vector


def trust_region(
    problem: Problem,
    x0: ArrayLike,
    *,
    radius: float = 1.0,
    subproblem: Subproblem = steihaug_toint,
    rule: RadiusRule | None = None,
    **options: Unpack[Options],
) -> TrustRegionResult:
    """Step by `subproblem(g, H, Δ)`, then judge the step by ρ = actual decrease / predicted decrease."""
    require_between(0, math.inf, radius=radius)
    region = _Region(radius, subproblem, rule or RadiusRule())
    result = descend(problem, x0, region.propose, region.judge, **options)
    radii, ratios = np.array(region.history[: result.iterations]).reshape(-1, 2).T
    return TrustRegionResult(**fields_of(result), radii=radii, ratios=ratios)


class _Region:
    def __init__(self, radius: float, subproblem: Subproblem, rule: RadiusRule) -> None:
        self.radius, self.subproblem, self.rule = radius, subproblem, rule
        self.history: list[tuple[float, float]] = []

    def propose(self, point: Point, last: Move | None) -> Vector:
        if not math.isfinite(point.value) or self.radius == math.inf:
            raise Breakdown(Status.NOT_FINITE)
        if self.radius == 0:
            raise Breakdown(Status.STALLED)
        return self.subproblem(point.gradient, point.times_hessian, self.radius)

    def judge(self, line: Line) -> float:
        if np.array_equal(line.point(1).x, line.origin.x):
            raise Breakdown(Status.STALLED)
        if line.value(1) == -math.inf:
            raise Breakdown(Status.UNBOUNDED)
        ratio = decrease_ratio(line)
        self.history.append((self.radius, ratio))
        self.radius = self.rule(self.radius, ratio, norm(line.direction))
        return 1.0 if ratio >= self.rule.eta1 else 0.0


def decrease_ratio(line: Line) -> float:
    """ρ for the whole step; -inf if the model promises nothing or f is undefined there."""
    predicted = model_decrease(line.origin.gradient, line.origin.times_hessian, line.direction)
    actual = line.value(0) - line.value(1)
    if max(abs(actual), predicted) <= ROUNDING * abs(line.value(0)):
        # Rounding hides the change of f. The slopes still give it, by the trapezium rule.
        closer = norm(line.point(1).gradient) < 0.99 * norm(line.origin.gradient)
        actual = -(line.slope(0) + line.slope(1)) / 2 if closer else actual
    return actual / predicted if predicted > 0 and math.isfinite(actual) else -math.inf
