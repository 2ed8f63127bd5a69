"""The two loops, with the true Gauss-Newton direction."""

import numpy as np
from numpy.random import Generator

from grader.author import (
    Loop,
    Solver,
    expect_above,
    expect_below,
    expect_close,
    expect_iterates,
    line,
    points,
    rule,
    show,
)
from reference import descend
from reference.line_search.wolfe import backtracking_step
from reference.measures import errors, observed_order
from reference.problems.base import Vector
from reference.problems.residuals import least_squares
from reference.unconstrained.gauss_newton import gauss_newton_direction

from ..public import damped_gauss_newton, gauss_newton
from ..public.methods import fitting, halves_a_step_that_is_too_long, linearises_at_each_iterate, pure_works
from .pieces import decay, decay_jacobian

TIMES, TRUTH = np.linspace(0, 4, 21), np.array([3.0, 1.2, 0.5])
REPELLING = fitting(
    lambda x: np.array([x[0] + 1, -2 * x[0] ** 2 + x[0] - 1]),
    lambda x: np.array([[1], [1 - 4 * x[0]]]),
    gauss_newton_direction,
    np.array([0.001]),
)


def decay_fit(noise: float, x0: list[float]) -> tuple[Loop, Vector]:
    """The noise is orthogonal to the Jacobian at TRUTH, which so stays the minimiser."""
    tangents, wobble = np.linalg.qr(decay_jacobian(TRUTH, TIMES)).Q, noise * np.sin(np.arange(21.0) ** 2)
    y = decay(TRUTH, TIMES) + wobble - tangents @ (tangents.T @ wobble)
    loop = fitting(
        lambda x: decay(x, TIMES) - y,
        lambda x: decay_jacobian(x, TIMES),
        gauss_newton_direction,
        np.array(x0),
    )
    return loop, y


@gauss_newton.check(points=2, after=pure_works)
def takes_one_step_if_linear(solver: Solver, rng: Generator) -> None:
    for m, n in ((7, 3), (4, 1)):
        J, y = 4 * np.eye(m, n) + rng.uniform(-1, 1, (m, n)), rng.uniform(-3, 3, m)
        expect_one_step(solver, J, y, rng.uniform(3, 5, n))


def expect_one_step(solver: Solver, J: Vector, y: Vector, x0: Vector) -> None:
    path = fitting(lambda x: J @ x - y, lambda x: J, gauss_newton_direction, x0).path(solver, 5, tol=1e-6)
    expect_close(path[-1], np.linalg.solve(J.T @ J, J.T @ y), "wrong-minimiser")
    expect_below(len(path) - 1, 1, "not-one-step")


@gauss_newton.check(points=2, after=linearises_at_each_iterate)
def is_quadratic_on_exact_data(solver: Solver) -> None:
    exact, noisy = (
        errors(decay_fit(noise, [2.0, 2.0, 1.0])[0].path(solver, 20, tol=1e-11)[:21], TRUTH)
        for noise in (0, 0.5)
    )
    show(
        "order",
        line(np.arange(len(noisy)), noisy, "other", "noisy-data", markers=True),
        line(np.arange(len(exact)), exact, "student", "exact-data", markers=True),
        log_y=True,
    )
    expect_above(np.nan_to_num(observed_order(exact)), 1.6, "not-quadratic")


@gauss_newton.check(points=2, after=linearises_at_each_iterate)
def is_repelled_by_large_residuals(solver: Solver) -> None:
    path, expected = REPELLING.path(solver, 7)[:7], [REPELLING.x0]
    show("repelled", rule("y", 0, "good", "minimum"), line(range(len(path)), path, "student", markers=True))
    for _ in range(6):
        x = expected[-1]
        expected.append(x - REPELLING.gradient(x) / (1 + (1 - 4 * x) ** 2))
    expect_iterates(path, np.array(expected))


@damped_gauss_newton.check(points=1.5, after=halves_a_step_that_is_too_long)
def reaches_the_repelling_minimum(solver: Solver) -> None:
    expect_close(REPELLING.path(solver, 30, tol=1e-4)[-1], [0], "wrong-minimiser", tolerance=1e-4)


@damped_gauss_newton.check(points=2, after=halves_a_step_that_is_too_long)
def fits_from_a_poor_start(solver: Solver) -> None:
    loop, y = decay_fit(0.15, [1.0, 4.0, 0.0])
    last, t = loop.path(solver, 30, tol=1e-5)[-1], np.linspace(0, 4, 81)
    show(
        "fit",
        points(TIMES, y, "neutral", "data"),
        line(t, decay(loop.x0, t), "other", "start"),
        line(t, decay(last, t), "student"),
        y_range=(-0.2, 4),
    )
    show("residuals", rule("y", 0, "neutral"), points(TIMES, decay(last, TIMES) - y, "student"))
    expect_close(last, TRUTH, "wrong-minimiser", tolerance=1e-4)


@damped_gauss_newton.check(points=3, after=halves_a_step_that_is_too_long)
def tries_the_whole_step_each_time(solver: Solver, rng: Generator) -> None:
    """On arctangents, whole steps overshoot from afar and are accepted near the solution."""
    centre = rng.uniform(-1, 1, 3)
    problem = least_squares(lambda x: np.arctan(x - centre), lambda x: np.diag(1 / (1 + (x - centre) ** 2)))
    x0 = centre + rng.uniform(3, 6, 3)
    expected = descend(
        problem,
        x0,
        lambda point, last: gauss_newton_direction(problem.residual(point.x), problem.jacobian(point.x)),
        backtracking_step(),
        max_iter=4,
    )
    fitting(problem.residual, problem.jacobian, gauss_newton_direction, x0).expect_path(
        solver, expected.iterates
    )
