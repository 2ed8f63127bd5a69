"""Globalised Gauss-Newton: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_close, line, points, rule, show
from reference import descend
from reference.line_search.wolfe import backtracking_step
from reference.problems.residuals import least_squares
from reference.unconstrained.gauss_newton import gauss_newton_direction

from ..shared.fitting.hidden_methods import REPELLING, TIMES, TRUTH, decay_fit
from ..shared.fitting.hidden_pieces import decay
from ..shared.fitting.methods import fitting
from . import damped_gauss_newton
from .public import halves_a_step_that_is_too_long


@damped_gauss_newton.hidden_check(points=1.5, after=halves_a_step_that_is_too_long)
def reaches_the_repelling_minimum(solver: Solver) -> None:
    expect_close(
        REPELLING.path(solver.with_own_rules(), 30, tol=1e-4)[-1], [0], "wrong-minimiser", tolerance=1e-4
    )


@damped_gauss_newton.hidden_check(points=2, after=halves_a_step_that_is_too_long)
def fits_from_a_poor_start(solver: Solver) -> None:
    loop, y = decay_fit(0.15, [1.0, 4.0, 0.0])
    last, t = loop.path(solver.with_own_rules(), 30, tol=1e-5)[-1], np.linspace(0, 4, 81)
    show(
        "fit",
        points(TIMES, y, "neutral", "data"),
        line(t, decay(loop.x0, t), "other", "start"),
        line(t, decay(last, t), "student"),
        y_range=(-0.2, 4),
    )
    show("residuals", rule("y", 0, "neutral"), points(TIMES, decay(last, TIMES) - y, "student"))
    expect_close(last, TRUTH, "wrong-minimiser", tolerance=1e-4)


@damped_gauss_newton.hidden_check(points=3, after=halves_a_step_that_is_too_long)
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
        solver.with_own_rules(), expected.iterates
    )
