"""Nonlinear conjugate gradients: the checks that students can run."""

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
from reference.problems.base import Vector

from ..shared.own_rules import accurate_step, angle, own_path
from . import nonlinear_cg


def grad(x: Vector) -> Vector:
    return np.asarray(x**3 / 4 + np.array([2, 3, 5]) * x)


def step(x: Vector, d: Vector) -> float:
    return float(1 / (8 + x @ x + abs(d[0])))


def beta(g_new: Vector, g: Vector) -> float:
    return float(np.abs(g_new).sum() / np.abs(g).sum() / 3)


BOWL = Loop((grad, step, beta), np.array([2.0, -1, 1]), grad, {"restart": None})
nonlinear_works = add_loop_checks(nonlinear_cg, BOWL)
# The first step overshoots, and the β that follows makes d1 climb. The later directions descend.
OVERSHOOT = Loop(
    (grad, lambda x, d: 0.5 if x[0] > 1.9 else 0.05, lambda g_new, g: 5.0 if g[0] > 5 else 0.5),
    BOWL.x0,
    grad,
    {"restart": None},
)


@nonlinear_cg.check(points=5, after=nonlinear_works)
def combines_the_directions(solver: Solver) -> None:
    BOWL.expect_as_the_solution(solver, 6)


@nonlinear_cg.check(points=3, after=combines_the_directions)
def restarts_periodically(solver: Solver) -> None:
    replace(BOWL, options={"restart": 3}).expect_as_the_solution(solver, 8)


@nonlinear_cg.check(points=2, after=combines_the_directions)
def refuses_to_climb(solver: Solver) -> None:
    OVERSHOOT.expect_as_the_solution(solver, 4)


@nonlinear_cg.check(points=0.5, after=refuses_to_climb)
def refuses_a_level_direction(solver: Solver) -> None:
    def slope(x: Vector) -> Vector:
        return np.array([x[0], 2 * x[1]])

    # g1 = (0, -2) and the formula gives d1 = (-2, 0), with no rounding at all.
    arguments = (slope, lambda x, d: 1.0 if x[0] > 1 else 0.125, lambda g_new, g: 1.0)
    Loop(arguments, np.array([2.0, 1]), slope, {"restart": None}).expect_as_the_solution(solver, 2)


@nonlinear_cg.check(points=0.5, after=combines_the_directions)
def trusts_a_gentle_slope(solver: Solver) -> None:
    def faint(x: Vector) -> Vector:
        return 1e-15 * grad(x)

    loop = Loop((faint, lambda x, d: 1e14, beta), BOWL.x0, faint, {"restart": None})
    loop.expect_as_the_solution(solver, 3, tol=1e-25)


@nonlinear_cg.check(points=0.5, after=(restarts_periodically, refuses_to_climb))
def keeps_the_period_after_a_safeguard(solver: Solver) -> None:
    replace(OVERSHOOT, options={"restart": 3}).expect_as_the_solution(solver, 5)


_STIFFNESS = np.array([1.0, 2, 3, 5, 8, 13, 21])


def stiff_slope(x: Vector) -> Vector:
    return np.asarray(_STIFFNESS * x + x**3)


def own_loop(restart: int | None, coefficient: Callable[[Vector, Vector], float] = beta) -> Loop:
    arguments = (stiff_slope, accurate_step(stiff_slope), coefficient)
    return Loop(arguments, np.array([1.5, -1.2, 1, 0.7, -0.6, 0.4, 0.3]), stiff_slope, {"restart": restart})


def memories(solver: Solver, restart: int | None) -> list[bool]:
    """Whether each step departs from the steepest descent. It may do so only towards the step before."""
    path = own_path(solver, own_loop(restart), 5, least=5)
    steps, slopes = np.diff(path, axis=0), [stiff_slope(x) for x in path]
    for k in range(1, len(steps)):
        plane = np.column_stack([slopes[k], steps[k - 1]])
        nearest = plane @ np.linalg.lstsq(plane, steps[k])[0]
        expect(angle(steps[k], nearest) < 1e-6 and slopes[k] @ steps[k] < 0, "off-the-plane", k=k)
    return [angle(step, -slope) > 1e-7 for step, slope in zip(steps, slopes, strict=False)]


@nonlinear_cg.check(points=4, after=nonlinear_works, own="step beta", harm="answer")
def remembers_its_last_direction(solver: Solver) -> None:
    first, *later = memories(solver, None)
    expect(not first and any(later), "steepest-only", mistake=None if first else "no-memory")


@nonlinear_cg.check(points=3, after=remembers_its_last_direction, own="step beta")
def restarts_with_its_own_rules(solver: Solver) -> None:
    seen = memories(solver, 3)
    # Another step may be a steepest descent too, by the safeguard.
    is_shifted = any(
        each and not other for each, other in zip(memories(solver, None)[:3], seen, strict=False)
    )
    expect(not seen[3] and not is_shifted, "restart-missed", restart=3)


def before_a_wall(distance: float) -> Loop:
    """A slope that turns steeply upwards. A step that ends just past the turn still lowers f."""

    def slope(x: Vector) -> Vector:
        return np.array([3 * (x[0] / distance) ** 15 - 1, x[1] / 10 + 0.05])

    return Loop(
        (slope, lambda x, d: 1.02 * distance, lambda g_new, g: 10.0), np.zeros(2), slope, {"restart": None}
    )


@nonlinear_cg.check(points=2, after=remembers_its_last_direction, own="step beta")
def refuses_to_climb_with_its_own_rules(solver: Solver) -> None:
    """The wall is moved to where its first step ends."""
    reach = own_path(solver, before_a_wall(0.3), 1, least=1)[1, 0]
    loop = before_a_wall(reach / 1.02)
    first = own_path(solver, loop, 1, least=1)[1]
    if loop.gradient(first)[0] < 1.5:
        raise Inapplicable  # its search is accurate, and either formula then descends
    path = loop.path(solver.with_own_rules(), 2)
    move = np.diff(path[1:3], axis=0).sum(axis=0)
    expect(angle(move, -loop.gradient(first)) < 1e-6, "climbs-the-wall", mistake="no-safeguard", x=first)
