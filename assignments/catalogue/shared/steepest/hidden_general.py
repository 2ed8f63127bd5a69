"""The optimal step and the descent, on secret convex functions that are not quadratic."""

import numpy as np
from numpy.random import Generator

from reference.problems.base import Problem, Vector
from reference.problems.quadratics import random_symmetric


class QuarticBowl:
    """height · (½ eᵀAe + ¼ Σ eᵢ⁴), with e = x - centre."""

    def __init__(self, rng: Generator, n: int, height: float = 1.0) -> None:
        self._A = random_symmetric(rng, np.geomspace(1, rng.uniform(10, 20), n))
        self._centre, self._height = rng.uniform(-2, 2, n), height
        self.start = self._centre + rng.choice([-1, 1], n) * rng.uniform(1, 2, n)
        self.problem = Problem("quartic bowl", self._value, self._gradient)

    def _value(self, x: Vector) -> float:
        e = x - self._centre
        return float(self._height * (e @ self._A @ e / 2 + np.sum(e**4) / 4))

    def _gradient(self, x: Vector) -> Vector:
        e = x - self._centre
        return np.asarray(self._height * (self._A @ e + e**3))

    def step(self, x: Vector, d: Vector) -> float:
        """The only real root of φ', a rising cubic."""
        e, length = x - self._centre, np.linalg.norm(d)
        if length == 0:
            return 0.0
        u = d / length
        cubic = [np.sum(u**4), 3 * e @ u**3, 3 * e**2 @ u**2 + u @ self._A @ u, (self._A @ e + e**3) @ u]
        return float(min(np.roots(cubic), key=lambda root: abs(root.imag)).real / length)
