"""The public cases on which bindings are chosen."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from reference.problems.base import Problem

Array = NDArray[np.float64]
Point = tuple[float, float]
Kind = Literal["fixed", "adaptive", "newton", "hybrid"]


@dataclass(frozen=True)
class Probes:
    problem: Problem  # the statement's, so that a solver with a formula of its own behaves as the others do
    start: Point  # gradient descent converges from here; best where the Hessian is indefinite
    near: Point  # Newton's method converges from here to `minimum`
    minimum: Point
    step: float  # small enough to converge from anywhere
    cap: int  # ample for that step


def is_along(step: Array, direction: Array, tolerance: float = 1e-4) -> bool:
    """Parallel, either way."""
    cross = step[0] * direction[1] - step[1] * direction[0]
    return bool(abs(cross) < tolerance * np.hypot(*step) * np.hypot(*direction))


def is_same(step: Array, expected: Array, tolerance: float = 1e-4) -> bool:
    return bool(np.hypot(*(step - expected)) <= tolerance * np.hypot(*expected) < np.inf)


def newton_step(problem: Problem, point: Array) -> Array:
    try:
        return np.asarray(np.linalg.solve(problem.hessian(point), -problem.gradient(point)), float)
    except np.linalg.LinAlgError:
        return np.full(2, np.nan)
