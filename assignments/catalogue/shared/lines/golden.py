"""Golden section, on φ(σ) = exp(σ) - 3σ."""

import math
from collections.abc import Callable

import numpy as np

from grader.author import Run
from reference.problems.base import Vector

Phi = Callable[[float], float]
MINIMISER = math.log(3)
BUDGET = 500
FAR = 100.0


def valley(sigma: float) -> float:
    return math.exp(min(sigma, 500)) - 3 * sigma


def far_valley(sigma: float) -> float:
    """The same, where a relative tolerance cannot pass for an absolute one."""
    return valley(sigma - FAR)


def errors_so_far(run: Run, phi: Phi, minimiser: float) -> tuple[Vector, Vector]:
    """The number of evaluations, and how near they have come to the minimiser."""
    errors = np.minimum.accumulate(np.abs(run.points(phi) - minimiser))
    return np.arange(1.0, len(errors) + 1), errors
