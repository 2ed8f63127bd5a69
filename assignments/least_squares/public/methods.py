"""The two loops. Their `direction` is made up: it only has to be obeyed."""

from collections.abc import Callable

import numpy as np

from grader.author import Check, Loop, Solver, Task, add_loop_checks, expect_equal
from reference.problems.base import Matrix, Vector

from . import damped_gauss_newton, gauss_newton

Field = Callable[[Vector], Vector]


def fitting(residual: Field, jacobian: Field, direction: Callable[..., Vector], x0: Vector) -> Loop:
    def on_arrays(r: Vector, J: Matrix) -> Vector:
        return direction(r, np.asarray(J, float))

    return Loop((residual, jacobian, on_arrays), x0, lambda x: residual(x) @ jacobian(x))


def stretched(length: float, residual: Field = lambda x: x) -> Loop:
    """On r(x) = x, the direction -length · x."""
    return fitting(residual, lambda x: np.eye(2), lambda r, J: -length * r, np.array([3.0, 4]))


def expect_step(solver: Solver, loop: Loop, factor: float) -> None:
    loop.expect_path(solver, np.outer([1, factor], loop.x0))


CURVED = fitting(
    lambda x: np.array([3 * x[0] - x[1], x[0] * x[1] / 4 + 3 * x[1], x[0] ** 2 / 2 + x[1]]),
    lambda x: np.array([[3, -1], [x[1] / 4, x[0] / 4 + 3], [x[0], 1]]),
    lambda r, J: -r @ J / np.sum(J**2),
    np.array([2.0, 1]),
)
pure_works = add_loop_checks(gauss_newton, CURVED)
damped_works = add_loop_checks(damped_gauss_newton, CURVED)


def add_defaults_check(task: Task, works: Check) -> None:
    @task.check(points=0.25, after=works)
    def has_the_stated_defaults(solver: Solver) -> None:
        loop = stretched(0.75)
        given = loop.rows(loop.run(solver, 100, 1e-8))
        omitted = loop.rows(solver.run(*loop.arguments, loop.x0, budget=4000))
        expect_equal(len(omitted), len(given), "default-differs", given="tol=1e-8, max_iter=100")


add_defaults_check(gauss_newton, pure_works)
add_defaults_check(damped_gauss_newton, damped_works)


@gauss_newton.check(points=4, after=pure_works)
def linearises_at_each_iterate(solver: Solver) -> None:
    CURVED.expect_as_the_solution(solver, 5)


@damped_gauss_newton.check(points=4, after=damped_works)
def halves_a_step_that_is_too_long(solver: Solver) -> None:
    expect_step(solver, stretched(3), 1 - 3 / 2)
    expect_step(solver, stretched(20), 1 - 20 / 16)


@damped_gauss_newton.check(points=2, after=halves_a_step_that_is_too_long)
def asks_for_armijos_decrease(solver: Solver) -> None:
    for length, sigma in ((1.99985, 1 / 2), (1.9997, 1), (1.99 * 2**9, 2**-9), (1.5 * 2**29, 2**-29)):
        expect_step(solver, stretched(length), 1 - sigma * length)


@damped_gauss_newton.check(points=1.5, after=halves_a_step_that_is_too_long)
def stays_in_the_domain(solver: Solver) -> None:
    for outside in (np.nan, np.inf):

        def residual(x: Vector, outside: float = outside) -> Vector:
            return np.where(x > 0, x, outside)

        expect_step(solver, stretched(3, residual), 1 - 3 / 4)
