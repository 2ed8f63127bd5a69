"""The two loops. Their `direction` is made up: it only has to be obeyed."""

from collections.abc import Callable

import numpy as np

from grader.author import Check, Loop, Solver, expect_equal
from grader.author.catalogue import Algorithm
from reference.problems.base import Matrix, Vector

Field = Callable[[Vector], Vector]


def fitting(residual: Field, jacobian: Field, direction: Callable[..., Vector], x0: Vector) -> Loop:
    def on_arrays(r: Vector, J: Matrix) -> Vector:
        return direction(r, np.asarray(J, float))

    return Loop((residual, jacobian, on_arrays), x0, lambda x: residual(x) @ jacobian(x))


def stretched(length: float, residual: Field = lambda x: x) -> Loop:
    """On r(x) = x, the direction -length · x."""
    return fitting(residual, lambda x: np.eye(2), lambda r, J: -length * r, np.array([3.0, 4]))


CURVED = fitting(
    lambda x: np.array([3 * x[0] - x[1], x[0] * x[1] / 4 + 3 * x[1], x[0] ** 2 / 2 + x[1]]),
    lambda x: np.array([[3, -1], [x[1] / 4, x[0] / 4 + 3], [x[0], 1]]),
    lambda r, J: -r @ J / np.sum(J**2),
    np.array([2.0, 1]),
)


def add_defaults_check(task: Algorithm, works: Check) -> None:
    @task.check(points=0.25, after=works)
    def has_the_stated_defaults(solver: Solver) -> None:
        solver.require_declared()
        loop = stretched(0.75)
        given = loop.rows(loop.run(solver, 100, 1e-8))
        omitted = loop.rows(solver.run(*loop.arguments, loop.x0, budget=4000))
        expect_equal(len(omitted), len(given), "default-differs", given="tol=1e-8, max_iter=100")


def least_squares_step(r: Vector, J: Matrix) -> Vector:
    return np.asarray(np.linalg.lstsq(J, -r)[0], float)


def overshooting(solver: Solver, length: float, residual: Field = lambda x: x) -> Loop:
    """As `stretched`. Code with its own direction is given a Jacobian that leads to it."""
    if not solver.has_own_rules:
        return stretched(length, residual)
    return fitting(residual, lambda x: np.eye(2) / length, least_squares_step, np.array([3.0, 4]))


def takes_whole_steps(solver: Solver) -> bool:
    """Even one that raises F."""
    loop = overshooting(solver, 3)
    return bool(np.allclose(loop.path(solver.with_own_rules(), 2)[1:2], -2 * loop.x0))
