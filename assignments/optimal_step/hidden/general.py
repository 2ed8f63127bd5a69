"""The optimal step and the descent, on secret convex functions that are not quadratic."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_above, expect_below
from reference.problems.base import Problem, Vector
from reference.problems.quadratics import random_symmetric

from ..public import exact_step, optimal_descent
from ..public.loop import general_works, path_of
from ..public.quadratics import NEVER, expect_right_angles
from ..public.step import BUDGET, comes_near_the_optimal_step, expect_flat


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


def expect_step(solver: Solver, rng: Generator, *, near: float, height: float, tol: float) -> None:
    bowl = QuarticBowl(rng, 4, height)
    f, grad, x = bowl.problem.f, bowl.problem.gradient, bowl.start
    d = -grad(x) * rng.uniform(0.3, 1, 4)
    d *= bowl.step(x, d) / (near * rng.uniform(0.6, 0.95))
    expect_flat(grad, x, d, solver.run(f, grad, x, d, tol, budget=BUDGET).result.number(), tol)


@exact_step.check(points=2, after=comes_near_the_optimal_step)
def finds_tiny_and_huge_steps(solver: Solver, rng: Generator) -> None:
    for near in (2e-6, 1e6):
        expect_step(solver, rng, near=near, height=1, tol=1e-6)
    expect_step(solver, rng, near=2e-6, height=1, tol=1e-10)


@exact_step.check(points=1.5, after=comes_near_the_optimal_step)
def does_not_depend_on_the_scale_of_f(solver: Solver, rng: Generator) -> None:
    for height, tol in ((1e-9, 1e-4), (1e-4, 1e-10), (1e6, 1e-10)):
        expect_step(solver, rng, near=1, height=height, tol=tol)


@optimal_descent.check(points=2, after=general_works)
def turns_at_right_angles_on_any_function(solver: Solver, rng: Generator) -> None:
    bowl = QuarticBowl(rng, 5, height=1e-2)  # so flat that the optimal steps exceed 1
    run = solver.run(bowl.problem.gradient, bowl.step, bowl.start, NEVER, 6, budget=5000)
    expect_right_angles(bowl.problem, path_of(run, 5)[:7])


@optimal_descent.check(points=1, after=general_works)
def reaches_the_minimum_of_any_function(solver: Solver, rng: Generator) -> None:
    bowl = QuarticBowl(rng, 3)
    run = solver.run(bowl.problem.gradient, bowl.step, bowl.start, 1e-2, 300, budget=5000)
    norms = [np.linalg.norm(bowl.problem.gradient(x)) for x in path_of(run, 3)[-2:]]
    expect_below(norms[-1], 1.001e-2, "gradient-still-large", tol=1e-2)
    expect_above(norms[:-1], 0.999e-2, "gradient-already-small", tol=1e-2)
