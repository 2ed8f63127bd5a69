"""The heavy ball: the checks that stay with the instructor."""

import numpy as np

from grader.author import Solver
from reference.measures import errors
from reference.problems.laplacian import laplacian, laplacian_spectrum
from reference.unconstrained.momentum import heavy_ball_tuning

from ..shared.momentum.hidden_loop import add_regression_check
from ..shared.momentum.loop import coasting
from ..shared.open_loop.hidden_bounds import expect_within
from . import heavy_ball
from .public import works

add_regression_check(heavy_ball, works)


@heavy_ball.hidden_check(points=2, after=works)
def has_the_accelerated_rate(solver: Solver) -> None:
    problem, (lowest, *_, highest) = laplacian(10, load=50), laplacian_spectrum(10)
    best, ks = heavy_ball_tuning(lowest, highest), np.arange(41)
    path = coasting(problem.gradient, np.zeros(10), best.alpha, best.beta).path(solver, 40)
    distances = errors(path, np.asarray(problem.minimiser))
    expect_within(distances, distances[0] * (1 + 2 * ks) * best.rate**ks, "rate")
