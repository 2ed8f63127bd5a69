"""Optimal step of a general function: the checks that students can run."""

from collections.abc import Callable

from grader.author import Solver, expect, expect_below
from reference.problems.base import Vector

from ..shared.steepest.step import D, X, grad
from . import exact_step

BUDGET = 2000


def f(x: Vector) -> float:
    return float(x[0] ** 4 + x[0] ** 2 + 2 * x[1] ** 2)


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
    solver.require_declared()
    for d in (D, D / 3, D * 7):
        expect_flat(grad, X, d, solver.run(f, grad, X, d, budget=BUDGET).result.number(), 1e-6)


@exact_step.check(points=0.5, after=comes_near_the_optimal_step)
def leaves_x_and_d_alone(solver: Solver) -> None:
    changed = solver.run(f, grad, X, D, 1e-6, budget=BUDGET).changed
    expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))
