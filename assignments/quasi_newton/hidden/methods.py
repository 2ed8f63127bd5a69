"""The whole methods: finite, superlinear and quadratic convergence, and descent on any Hessian."""

import numpy as np
from numpy.random import Generator

from grader.author import Loop, Solver, contours, expect_above, expect_below, expect_close, line, points, show
from reference import descend, from_formula
from reference.line_search.wolfe import backtracking_step
from reference.measures import error_ratios, errors, observed_order
from reference.problems.base import Vector
from reference.problems.quadratics import quadratic, random_symmetric
from reference.unconstrained.newton import shifted_solve
from reference.unconstrained.quasi_newton import bfgs_update

from ..public import newton_direction, newton_line_search, quasi_newton
from ..public.newton import (
    descends_on_an_indefinite_hessian,
    direction_for,
    expect_descent,
    halves_a_step_that_is_too_long,
    is_newtons_on_a_convex_model,
)
from ..public.secant_loop import learns_from_each_step

BOWL = from_formula("x^2/20 + (x + y)^4/20 + 0.7*y^2 + x^4/10", ["x", "y"])
VALLEY = from_formula("10*(y - x^2)^2 + (1 - x)^2", ["x", "y"])


@quasi_newton.check(points=2, after=learns_from_each_step)
def ends_in_n_exact_steps(solver: Solver, rng: Generator) -> None:
    A = random_symmetric(rng, np.linspace(1, rng.uniform(10, 30), 5))
    gradient = quadratic(A, rng.uniform(-2, 2, 5)).gradient

    def exact(x: Vector, d: Vector) -> float:
        return float(-gradient(x) @ d / (d @ A @ d))

    loop = Loop((gradient, exact, bfgs_update), rng.uniform(1, 3, 5), gradient)
    norms = loop.norms(loop.path(solver, 6)[:6])
    expect_below(norms[-1] / norms[0], 1e-7, "not-solved-in-n")


@quasi_newton.check(points=2, after=learns_from_each_step)
def ends_superlinearly(solver: Solver) -> None:
    loops = [
        Loop((BOWL.gradient, lambda x, d: 1.0, update), np.array([1.0, 0.5]), BOWL.gradient)
        for update in (bfgs_update, lambda H, s, y: H)
    ]
    fast, slow = (errors(loop.path(solver, 25, tol=1e-12)[:26], np.zeros(2)) for loop in loops)
    show(
        "superlinear",
        line(np.arange(len(slow)), slow, "other", "no-update", markers=True),
        line(np.arange(len(fast)), fast, "student", "with-bfgs", markers=True),
        log_y=True,
    )
    expect_below(error_ratios(fast)[-3:].min(initial=1.0), 0.05, "not-superlinear")


@newton_direction.check(points=2, after=is_newtons_on_a_convex_model)
def leaves_a_definite_hessian_alone(solver: Solver, rng: Generator) -> None:
    for spectrum in ([2.0], [0.00101, 0.1], np.linspace(0.002, 0.005, 8), np.geomspace(0.002, 100, 6)):
        A, d = random_symmetric(rng, spectrum), rng.uniform(-2, 2, len(spectrum))
        expect_close(direction_for(solver, -A @ d, A), d, "not-newton", tolerance=1e-6, g=-A @ d)


@newton_direction.check(points=3, after=descends_on_an_indefinite_hessian)
def descends_whatever_the_curvature(solver: Solver, rng: Generator) -> None:
    for spectrum in ([-2], [-0.01, 1, 5], [-3, -1, 4, 9], [-5e5, 1, 2], [-1, 20, 30, 40, 50]):
        A = random_symmetric(rng, rng.uniform(1, 2) * np.array(spectrum))
        # Along the lowest eigenvector, any curvature that is left negative makes d climb.
        expect_descent(solver, rng.uniform(1, 3) * np.linalg.eigh(A)[1][:, 0], A)


def down_the_valley(x0: Vector) -> Loop:
    def direction(g: Vector, A: Vector) -> Vector:
        return shifted_solve(np.asarray(A, float), g)

    return Loop((VALLEY.f, VALLEY.gradient, VALLEY.hessian, direction), x0, VALLEY.gradient)


@newton_line_search.check(points=2, after=halves_a_step_that_is_too_long)
def ends_quadratically(solver: Solver) -> None:
    path = down_the_valley(np.array([-1.0, 1.5])).path(solver, 40)[:41]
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


@newton_line_search.check(points=2, after=halves_a_step_that_is_too_long)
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
