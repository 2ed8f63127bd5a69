"""Step rules that need no search worth the name."""

import math

import numpy as np

from reference.frame.arrays import require_between
from reference.frame.loop import StepRule
from reference.frame.point import Line
from reference.frame.result import Breakdown, Status

MAX_HALVINGS = 2200  # more than the range of float64


def constant_step(alpha: float) -> StepRule:
    """σ = α."""
    require_between(0, math.inf, alpha=alpha)
    return lambda line: alpha


def unit_step(line: Line) -> float:
    """σ = 1."""
    return 1.0


def halving_step(alpha: float) -> StepRule:
    """Halve the last step (α at first) until f strictly decreases."""
    require_between(0, math.inf, alpha=alpha)

    def rule(line: Line) -> float:
        if not math.isfinite(line.value(0)):
            raise Breakdown(Status.NOT_FINITE)
        step = alpha if line.last is None else line.last.step
        for _ in range(MAX_HALVINGS):
            if np.array_equal(line.point(step).x, line.origin.x):
                break
            if line.value(step) < line.value(0):
                return step
            step /= 2
        raise Breakdown(Status.STALLED)

    return rule


def quadratic_step(line: Line) -> float:
    """σ = -∇fᵀd / dᵀHd: the exact minimiser along the line when f is quadratic."""
    d = line.direction
    curvature = float(d @ line.origin.times_hessian(d))
    if curvature <= 0:
        raise Breakdown(Status.INDEFINITE)
    return -line.slope(0) / curvature
