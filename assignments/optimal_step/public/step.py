"""The general case, on f = x1⁴ + x1² + 2 x2² from (1, 1)."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from grader.author import Solver, expect, expect_above, expect_below, expect_close
from reference.problems.base import Vector

from . import exact_step, optimal_descent
from .loop import general_works, path_of

X, D = np.array([1.0, 1.0]), np.array([-1.0, -2.0])  # D is not along -∇f; its optimal step is about 0.6
BUDGET = 2000


def f(x: Vector) -> float:
    return float(x[0] ** 4 + x[0] ** 2 + 2 * x[1] ** 2)


def grad(x: Vector) -> Vector:
    return np.array([4 * x[0] ** 3 + 2 * x[0], 4 * x[1]])


def expect_flat(gradient: Callable[[Vector], Vector], x: Vector, d: Vector, sigma: float, tol: float) -> None:
    share = abs(gradient(x + sigma * d) @ d / (gradient(x) @ d))
    expect_below(share, tol + 1e-13, "slope-not-flat", sigma=sigma)  # 1e-13 allows for rounding


@exact_step.check(points=2)
def comes_near_the_optimal_step(solver: Solver) -> None:
    expect_flat(grad, X, D, solver.run(f, grad, X, D, 1e-6, budget=BUDGET).result.number(), 1e-2)


@exact_step.check(points=2, after=comes_near_the_optimal_step)
def looks_beyond_the_unit_step(solver: Solver) -> None:
    d = D / 70
    expect_flat(grad, X, d, solver.run(f, grad, X, d, 1e-6, budget=BUDGET).result.number(), 1e-2)


@exact_step.check(points=1.5, after=comes_near_the_optimal_step)
def meets_the_tolerance(solver: Solver) -> None:
    for tol in (1e-3, 1e-6, 1e-10):
        expect_flat(grad, X, D, solver.run(f, grad, X, D, tol, budget=BUDGET).result.number(), tol)


@exact_step.check(points=0.25, after=meets_the_tolerance)
def has_the_stated_defaults(solver: Solver) -> None:
    for d in (D, D / 3, D * 7):
        expect_flat(grad, X, d, solver.run(f, grad, X, d, budget=BUDGET).result.number(), 1e-6)


@exact_step.check(points=0.5, after=comes_near_the_optimal_step)
def leaves_x_and_d_alone(solver: Solver) -> None:
    changed = solver.run(f, grad, X, D, 1e-6, budget=BUDGET).changed
    expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))


@optimal_descent.check(points=4, after=general_works)
def asks_for_a_step_at_each_iterate(solver: Solver) -> None:
    def step(x: Vector, d: Vector) -> float:
        """Not optimal, but it changes with both x and d."""
        return float(1 / (10 + x @ x + abs(d[0])))

    run = solver.run(grad, step, X, 1e-9, 4, budget=5000)
    path = path_of(run, 2)[:4]
    expect_above(len(path) - 1, 2, "too-few-steps")
    for x, following in pairwise(path):
        expect_close(following, x - step(x, -grad(x)) * grad(x), "wrong-move", x=x)
