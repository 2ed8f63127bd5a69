"""Functions of several variables that have a chosen φ along a line."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from grader.author import Run, Solver
from reference.problems.base import Vector

from .steps import BUDGET


@dataclass(frozen=True)
class Profile:
    value: Callable[[float], float]
    slope: Callable[[float], float]

    def decrease_margin(self, sigma: float, c1: float) -> float:
        """At least 0 where (W1) holds, in units of |φ'(0)|."""
        return (self.value(0) + c1 * sigma * self.slope(0) - self.value(sigma)) / -self.slope(0)

    def curvature_margin(self, sigma: float, c2: float) -> float:
        """At least 0 where (W2) holds, in units of |φ'(0)|."""
        return (self.slope(sigma) - c2 * self.slope(0)) / -self.slope(0)


def wavy(centre: float, ripple: float, frequency: float) -> Profile:
    """A parabola with waves on it, which is not convex once ripple · frequency² > 1."""
    return Profile(
        lambda t: (t - centre) * (t - centre) / 2 + ripple * (1 - float(np.cos(frequency * t))),
        lambda t: t - centre + ripple * frequency * float(np.sin(frequency * t)),
    )


def random_wavy(rng: Generator) -> Profile:
    return wavy(rng.uniform(1.5, 3), rng.uniform(0.2, 0.4), rng.uniform(3, 5))


def run_along(solver: Solver, profile: Profile, *constants: float, rng: Generator | None = None) -> Run:
    """d is neither a unit vector nor parallel to the gradient."""
    x, d = (rng.uniform(-2, 2, 4), rng.uniform(2, 3, 4)) if rng else (np.ones(4), np.arange(1.0, 5.0))
    across = np.array([d[1], -d[0], -d[3], d[2]])
    normal = (d + across) / (d @ d)

    def f(point: Vector) -> float:
        return profile.value(float(normal @ (point - x)))

    def grad(point: Vector) -> Vector:
        return np.asarray(profile.slope(float(normal @ (point - x))) * normal)

    return solver.run(f, grad, x, d, *constants, budget=BUDGET)
