"""Newton with a line search: the checks that students can run."""

import numpy as np

from grader.author import (
    Loop,
    Solver,
    add_loop_checks,
    expect,
    expect_above,
    expect_close,
    is_close,
)
from grader.author.catalogue import Inapplicable
from reference.problems.base import Matrix, Vector

from ..shared.own_rules import own_path
from ..shared.secants.secant_loop import STIFFNESS, grad
from . import newton_line_search


def by_the_diagonal(g: Vector, A: Matrix) -> Vector:
    return np.asarray(-g / np.diag(A))


def f(x: Vector) -> float:
    return float(np.sum(x**4 / 4 + STIFFNESS * x**2 / 2))


def hess(x: Vector) -> Matrix:
    return np.diag(3 * x**2 + STIFFNESS)


search_works = add_loop_checks(
    newton_line_search, Loop((f, grad, hess, by_the_diagonal), np.array([4.0, -3, 2]), grad)
)


def stretched(length: float, by_the_hessian: bool) -> Loop:
    """On f = ‖x‖², the direction -length · x. Code with its own direction gets a Hessian that leads to it."""
    if by_the_hessian and length > 2000:
        raise Inapplicable  # the statement lets it change a Hessian so flat
    hessian = 2 * np.eye(2) / (length if by_the_hessian else 1)
    arguments = (lambda x: x @ x, lambda x: 2 * x, lambda x: hessian, lambda g, A: -length * g / 2)
    return Loop(arguments, np.array([3.0, 4]), lambda x: 2 * x)


def expect_step(solver: Solver, length: float, sigma: float) -> None:
    loop = stretched(length, solver.has_own_rules)
    path = loop.path(solver.with_own_rules(), 2)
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


@newton_line_search.check(points=2, after=halves_a_step_that_is_too_long, own="direction")
def tries_newtons_whole_step_each_time(solver: Solver) -> None:
    """On Σ √(1 + x²), Newton's step overshoots from afar, and is right near the minimum."""

    def value(x: Vector) -> float:
        return float(np.sum(np.sqrt(1 + x**2)))

    def slope(x: Vector) -> Vector:
        return np.asarray(x / np.sqrt(1 + x**2))

    arguments = (value, slope, lambda x: np.diag((1 + x**2) ** -1.5), by_the_diagonal)
    path = own_path(solver, Loop(arguments, np.array([2.0, -1.3]), slope), 3)
    for k, x in enumerate(path[:-1]):
        d = -x * (1 + x**2)
        sigma = next(
            each
            for each in 0.5 ** np.arange(60)
            if value(x + each * d) <= value(x) + 1e-4 * each * slope(x) @ d
        )
        expect_close(path[k + 1], x + sigma * d, "loop-wrong-iterate", k=k + 1, x=x)
