"""The two coefficients, and the loop. Its `step` and `beta` are made up: they only have to be obeyed."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Loop, Solver, add_loop_checks, expect_close, expect_unchanged
from reference.problems.base import Vector

from . import fletcher_reeves, nonlinear_cg, polak_ribiere


def expect_beta(solver: Solver, g_new: ArrayLike, g: ArrayLike, expected: float) -> None:
    run = solver.run(np.array(g_new, float), np.array(g, float))
    expect_close(run.result.number(), expected, "wrong-beta", g_new=g_new, g=g)


@fletcher_reeves.check(points=3)
def gives_fletcher_reeves(solver: Solver) -> None:
    expect_beta(solver, [3, -1], [1, 2], 2)
    expect_beta(solver, [1, 2], [3, 4], 0.2)


@polak_ribiere.check(points=3)
def gives_polak_ribiere(solver: Solver) -> None:
    expect_beta(solver, [3, -1], [1, 2], 1.8)
    expect_beta(solver, [4, 1, 2], [1, 1, 0], 8)


@polak_ribiere.check(points=1.5, after=gives_polak_ribiere)
def may_be_negative(solver: Solver) -> None:
    expect_beta(solver, [1, 2], [3, 4], -0.24)


def keeps_its_arguments(solver: Solver) -> None:
    expect_unchanged(solver.run(np.array([3.0, -1]), np.array([1.0, 2])))


fletcher_reeves.check(points=0.5, after=gives_fletcher_reeves)(keeps_its_arguments)
polak_ribiere.check(points=0.5, after=gives_polak_ribiere)(keeps_its_arguments)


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
