"""The quasi-Newton loop: the checks that students can run."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from grader.author import (
    Loop,
    Solver,
    add_loop_checks,
    expect,
)
from grader.author.catalogue import Inapplicable
from reference.problems.base import Matrix, Vector

from ..shared.own_rules import accurate_step, angle, expect_along, own_path
from ..shared.roles import Bowl
from ..shared.secants.secant_loop import grad
from . import quasi_newton


def step(x: Vector, d: Vector) -> float:
    return float(1 / (4 + x @ x + abs(d[0]) / 4))


def update(H: Matrix, s: Vector, y: Vector) -> Matrix:
    length = np.hypot.reduce(s)
    along = np.outer(s / length, s / length)
    return np.asarray((np.eye(len(s)) + H) / 3 + along * length / (length + np.hypot.reduce(y)))


def wavy_slope(x: Vector) -> Vector:
    """Going down from x1 = 1, the curvature is positive, and then negative."""
    return np.array([2 + np.sin(x[0]), x[1] / 10])


BOWL = Loop((grad, step, update), np.array([2.0, -1, 1]), grad)
loop_works = add_loop_checks(quasi_newton, BOWL)


@quasi_newton.check(points=5, after=loop_works)
def learns_from_each_step(solver: Solver) -> None:
    BOWL.expect_as_the_solution(solver, 5)


@quasi_newton.check(points=2, after=learns_from_each_step)
def skips_negative_curvature(solver: Solver) -> None:
    Loop((wavy_slope, lambda x, d: 0.6, update), np.ones(2), wavy_slope).expect_as_the_solution(solver, 6)


@quasi_newton.check(points=0.5, after=skips_negative_curvature)
def skips_zero_curvature(solver: Solver) -> None:
    def constant_slope(x: Vector) -> Vector:
        return np.array([1.0, 2])

    Loop((constant_slope, step, update), np.ones(2), constant_slope).expect_as_the_solution(solver, 2)


@quasi_newton.check(points=0.5, after=learns_from_each_step)
def learns_from_tiny_steps(solver: Solver) -> None:
    replace(BOWL, x0=1e-8 * BOWL.x0).expect_as_the_solution(solver, 3, tol=1e-13)

    def faint_slope(x: Vector) -> Vector:
        return 1e-30 * grad(x)

    faint = Loop((faint_slope, lambda x, d: 1e29, update), BOWL.x0, faint_slope)
    faint.expect_as_the_solution(solver, 3, tol=1e-40)

    def skewed_slope(x: Vector) -> Vector:
        """From 0, the first s and y are all but orthogonal, and nothing is rounded."""
        return np.array([1 + 2.0**-40 * x[0] + x[1], x[0] + x[1]])

    Loop((skewed_slope, lambda x, d: 0.5, update), np.zeros(2), skewed_slope).expect_as_the_solution(
        solver, 2
    )


def own_loop(x0: Vector, gradient: Callable[[Vector], Vector], rule: Callable[..., Matrix] = update) -> Loop:
    return Loop((gradient, accurate_step(gradient), rule), x0, gradient)


def turns(path: Matrix, gradient: Callable[[Vector], Vector]) -> list[float]:
    """How far each step but the first departs from the steepest descent."""
    return [angle(move, -gradient(x)) for x, move in zip(path[1:], np.diff(path[1:], axis=0), strict=False)]


@quasi_newton.check(points=4, after=loop_works, own="step update", harm="answer")
def departs_from_the_gradient_method(solver: Solver) -> None:
    path = own_path(solver, own_loop(Bowl.start, Bowl.gradient), 4)
    expect_along(path[:2], [-Bowl.gradient(path[0])], "other-direction")
    expect(min(turns(path, Bowl.gradient)) > 1e-6, "never-learns")


@quasi_newton.check(points=1, after=departs_from_the_gradient_method, own="step update")
def learns_from_its_own_tiny_steps(solver: Solver) -> None:
    loop = own_loop(1e-9 * BOWL.x0, grad)
    path = loop.path(solver.with_own_rules(), 2, tol=1e-14)[:3]
    if len(path) < 3:
        raise Inapplicable  # its tolerance is its own, or its search has a floor
    expect(min(turns(path, grad)) > 1e-6, "never-learns-when-small", mistake="threshold", x=loop.x0)
