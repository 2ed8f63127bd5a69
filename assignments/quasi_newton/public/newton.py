"""Newton's direction made safe, and the line search along a given direction."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import (
    Loop,
    Solver,
    add_loop_checks,
    expect,
    expect_above,
    expect_close,
    expect_unchanged,
    is_close,
)
from reference.problems.base import Matrix, Vector

from . import newton_direction, newton_line_search
from .secant_loop import STIFFNESS, grad


def direction_for(solver: Solver, g: ArrayLike, A: ArrayLike, kind: type = float) -> Vector:
    return solver.run(np.array(g, kind), np.array(A, kind)).result.array(np.size(g))


def expect_descent(solver: Solver, g: ArrayLike, A: ArrayLike, kind: type = float) -> None:
    slope = direction_for(solver, g, A, kind) @ np.asarray(g)
    expect(slope < 0, "not-descent", g=g, eigenvalues=np.linalg.eigvalsh(np.array(A, float)), slope=slope)


@newton_direction.check(points=3)
def is_newtons_on_a_convex_model(solver: Solver) -> None:
    expect_close(direction_for(solver, [1, 2], [[4, 1], [1, 3]]), [-1 / 11, -7 / 11], "not-newton", g=[1, 2])


@newton_direction.check(points=4, after=is_newtons_on_a_convex_model)
def descends_on_an_indefinite_hessian(solver: Solver) -> None:
    expect_descent(solver, [1, 3], [[2, 0], [0, -3]])
    expect_descent(solver, [1, -2], [[1, 3], [3, 1]])
    expect_descent(solver, [1, 2], [[-2, 0], [0, -5]])


@newton_direction.check(points=1, after=is_newtons_on_a_convex_model)
def descends_on_a_singular_hessian(solver: Solver) -> None:
    expect_descent(solver, [0, 1], [[2, 0], [0, 0]])
    expect_descent(solver, [1, 2], [[0, 0], [0, 0]])


@newton_direction.check(points=0.5, after=descends_on_an_indefinite_hessian)
def accepts_integers(solver: Solver) -> None:
    expect_descent(solver, [1, -2], [[1, 3], [3, 1]], int)


@newton_direction.check(points=0.5, after=descends_on_an_indefinite_hessian)
def keeps_its_arguments(solver: Solver) -> None:
    expect_unchanged(solver.run(np.array([1.0, 3]), np.diag([2.0, -3])))


def by_the_diagonal(g: Vector, A: Matrix) -> Vector:
    return np.asarray(-g / np.diag(A))


def f(x: Vector) -> float:
    return float(np.sum(x**4 / 4 + STIFFNESS * x**2 / 2))


def hess(x: Vector) -> Matrix:
    return np.diag(3 * x**2 + STIFFNESS)


search_works = add_loop_checks(
    newton_line_search, Loop((f, grad, hess, by_the_diagonal), np.array([4.0, -3, 2]), grad)
)


def stretched(length: float) -> Loop:
    """On f = ‖x‖², the direction -length · x."""
    arguments = (lambda x: x @ x, lambda x: 2 * x, lambda x: 2 * np.eye(2), lambda g, A: -length * g / 2)
    return Loop(arguments, np.array([3.0, 4]), lambda x: 2 * x)


def expect_step(solver: Solver, length: float, sigma: float) -> None:
    loop = stretched(length)
    path = loop.path(solver, 2)
    expect_above(len(path) - 1, 1, "loop-too-few-steps")
    taken = (loop.x0 - path[1]) @ loop.x0 / (length * loop.x0 @ loop.x0)
    holds = is_close(path[1], (1 - sigma * length) * loop.x0, 1e-7)
    expect(holds, "wrong-armijo-step", seen=taken, expected=sigma, length=length)


@newton_line_search.check(points=4, after=search_works)
def halves_a_step_that_is_too_long(solver: Solver) -> None:
    expect_step(solver, 3, 1 / 2)
    expect_step(solver, 20, 1 / 16)


@newton_line_search.check(points=2, after=halves_a_step_that_is_too_long)
def asks_for_armijos_decrease(solver: Solver) -> None:
    # The condition is σ · length ≤ 1.9998: each side of that is tried, at the unit step and at a short one.
    for sigma in (1, 1 / 8):
        expect_step(solver, 1.99981 / sigma, sigma / 2)
        expect_step(solver, 1.99979 / sigma, sigma)


@newton_line_search.check(points=0.5, after=asks_for_armijos_decrease)
def halves_many_times(solver: Solver) -> None:
    expect_step(solver, 1.5 * 2**29, 2**-29)
