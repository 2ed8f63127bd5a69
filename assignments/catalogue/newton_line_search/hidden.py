"""Newton with a line search: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Loop, Solver, contours, expect_above, line, points, show
from reference import descend, from_formula
from reference.line_search.wolfe import backtracking_step
from reference.measures import errors, observed_order
from reference.problems.base import Vector
from reference.unconstrained.newton import shifted_solve

from . import newton_line_search
from .public import halves_a_step_that_is_too_long

VALLEY = from_formula("10*(y - x^2)^2 + (1 - x)^2", ["x", "y"])


def down_the_valley(x0: Vector) -> Loop:
    def direction(g: Vector, A: Vector) -> Vector:
        return shifted_solve(np.asarray(A, float), g)

    return Loop((VALLEY.f, VALLEY.gradient, VALLEY.hessian, direction), x0, VALLEY.gradient)


@newton_line_search.hidden_check(points=2, after=halves_a_step_that_is_too_long)
def ends_quadratically(solver: Solver) -> None:
    path = down_the_valley(np.array([-1.0, 1.5])).path(solver.with_own_rules(), 40)[:41]
    distances = errors(path, np.ones(2))
    x_range, y_range = (-1.8, 1.8), (-0.6, 2.4)
    show(
        "valley",
        contours(VALLEY.f, x_range, y_range),
        line(path[:, 0], path[:, 1], "student", markers=True),
        points([1], [1], "good", "minimum"),
        x_range=x_range,
        y_range=y_range,
    )
    show("quadratic", line(np.arange(len(distances)), distances, "student", markers=True), log_y=True)
    expect_above(np.nan_to_num(observed_order(distances)), 1.5, "not-quadratic")


@newton_line_search.hidden_check(points=2, after=halves_a_step_that_is_too_long)
def follows_the_valley_from_any_start(solver: Solver, rng: Generator) -> None:
    for _ in range(2):
        loop = down_the_valley(rng.uniform([-1.5, -1], [-0.8, 0.5]))
        expected = descend(
            VALLEY,
            loop.x0,
            lambda point, last: shifted_solve(point.hessian, point.gradient),
            backtracking_step(),
            max_iter=6,
        )
        loop.expect_path(solver, expected.iterates)
