"""Levenberg-Marquardt: (JᵀJ + λD²) d = -Jᵀr. A scaling rule gives D, and a damping rule gives λ."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import as_matrix, as_vector, norm, require_between
from reference.frame.loop import Options, descend
from reference.frame.point import Line, Move, Point
from reference.frame.result import Breakdown, Result, Status, fields_of
from reference.problems.base import Matrix, Vector
from reference.problems.residuals import LeastSquares
from reference.unconstrained.linearised import Linearised, gauss_newton_direction
from reference.unconstrained.trust_region import decrease_ratio

ScalingRule: TypeAlias = Callable[[Matrix, Vector], Vector]  # (J, the last D or zeros) ↦ the diagonal of D


def damped_step(r: ArrayLike, J: ArrayLike, damping: float, scales: ArrayLike | None = None) -> Vector:
    """The d that minimises ‖r + Jd‖² + λ‖Dd‖², found without forming JᵀJ. D is I unless given."""
    if not 0 <= damping < math.inf:
        raise ValueError(f"damping must be finite and zero or more, not {damping}")
    r = as_vector(r, "r")
    J = as_matrix(J, "J", rows=len(r))
    D = np.ones(J.shape[1]) if scales is None else as_vector(scales, "scales", J.shape[1])
    return gauss_newton_direction(np.append(r, 0 * D), np.vstack([J, math.sqrt(damping) * np.diag(D)]))


def levenberg_scales(J: Matrix, before: Vector) -> Vector:
    """D = I."""
    return np.ones_like(before)


def marquardt_scales(J: Matrix, before: Vector) -> Vector:
    """D² = diag(JᵀJ): the steps do not depend on the units of the variables."""
    return np.asarray(np.hypot.reduce(J, axis=0, initial=0.0))


def largest_scales(J: Matrix, before: Vector) -> Vector:
    """Moré's: Marquardt's D, but never shrinking, so that a variable cannot escape where r ignores it."""
    return np.maximum(marquardt_scales(J, before), before)


class Damping(Protocol):
    def choose(self, r: Vector, J: Matrix, x: Vector, first: bool) -> float:
        """λ. J and x are given in the units where D = I."""

    def learn(self, ratio: float, length: float) -> None:
        """Take in the step's ρ and ‖Dd‖. It is accepted if ρ > 0."""


class FactorDamping:
    """The textbooks' rule: divide λ after a step that lowers F, and multiply it after one that does not."""

    def __init__(self, initial: float = 1e-3, factor: float = 10.0) -> None:
        require_between(0, math.inf, initial=initial)
        require_between(1, math.inf, factor=factor)
        self.initial, self.factor, self.value = initial, factor, initial

    def choose(self, r: Vector, J: Matrix, x: Vector, first: bool) -> float:
        if first:
            self.value = self.initial
        return self.value

    def learn(self, ratio: float, length: float) -> None:
        self.value = max(self.value / self.factor, 1e-300) if ratio > 0 else self.value * self.factor


class RadiusDamping:
    """Moré's rule: the least λ that keeps ‖Dd‖ within a radius Δ, which follows ρ. At first Δ = ‖Dx‖."""

    def __init__(self) -> None:
        self.radius = 1.0

    def choose(self, r: Vector, J: Matrix, x: Vector, first: bool) -> float:
        if first:
            self.radius = norm(x) or 1.0
        return damping_for_radius(r, J, self.radius)

    def learn(self, ratio: float, length: float) -> None:
        if ratio < 0.25:
            self.radius = length / 4
        elif ratio > 0.75:
            self.radius = 2 * length


def damping_for_radius(r: Vector, J: Matrix, radius: float) -> float:
    """The least λ ≥ 0 with ‖d‖ ≤ Δ for D = I, by Newton's method on 1/‖d(λ)‖, which rises to its root."""
    U, singular, _ = np.linalg.svd(J, full_matrices=False)
    kept = singular**2 > 0
    squares, slopes, damping = singular[kept] ** 2, (singular * (r @ U))[kept], 0.0
    for _ in range(100):
        d = slopes / (squares + damping)
        if not (length := norm(d)) > radius * (1 + 1e-6):
            break
        damping += (np.float64(length) / radius - 1) / np.sum((d / length) ** 2 / (squares + damping))
    return float(damping)


@dataclass(frozen=True, eq=False)
class DampedResult(Result):
    """The λ and the ρ of each iteration. A refused step is an iteration too, and repeats the iterate."""

    dampings: Vector
    ratios: Vector


def levenberg_marquardt(
    problem: LeastSquares,
    x0: ArrayLike,
    *,
    damping: Damping | None = None,
    scaling: ScalingRule = largest_scales,
    **options: Unpack[Options],
) -> DampedResult:
    """Take the damped step if it lowers F, and stay otherwise. The rules are Moré's unless given."""
    model = Linearised(problem)
    rules = _Damped(model, damping or RadiusDamping(), scaling)
    result = model.concluded(
        descend(model.problem, x0, rules.propose, rules.judge, **model.watching(options))
    )
    dampings, ratios = np.array(rules.history[: result.iterations]).reshape(-1, 2).T
    return DampedResult(**fields_of(result), dampings=dampings, ratios=ratios)


class _Damped:
    def __init__(self, model: Linearised, damping: Damping, scaling: ScalingRule) -> None:
        self.model, self.damping, self.scaling = model, damping, scaling
        self.scales: Vector = np.empty(0)
        self.chosen = 0.0
        self.history: list[tuple[float, float]] = []

    def propose(self, point: Point, last: Move | None) -> Vector:
        r, J = self.model.model_at(point.x)
        scales = self.scaling(J, np.zeros_like(point.x) if last is None else self.scales)
        self.scales = np.where(scales > 0, scales, 1.0)
        self.chosen = self.damping.choose(r, J / self.scales, point.x * self.scales, last is None)
        if not math.isfinite(self.chosen):
            raise Breakdown(Status.STALLED)
        return damped_step(r, J, self.chosen, self.scales)

    def judge(self, line: Line) -> float:
        if np.array_equal(line.point(1).x, line.origin.x):
            raise Breakdown(Status.STALLED)
        ratio = decrease_ratio(line)
        self.history.append((self.chosen, ratio))
        self.damping.learn(ratio, norm(self.scales * line.direction))
        return 1.0 if ratio > 0 else 0.0
