"""Nesterov's method: the checks that stay with the instructor."""

import numpy as np

from grader.author import Solver
from reference.measures import errors
from reference.problems.laplacian import laplacian, laplacian_spectrum
from reference.unconstrained.momentum import nesterov_tuning

from ..shared.momentum.hidden_loop import add_regression_check
from ..shared.momentum.loop import coasting
from ..shared.open_loop.hidden_bounds import expect_within
from . import nesterov
from .public import works

add_regression_check(nesterov, works)


@nesterov.hidden_check(points=2, after=works)
def has_the_accelerated_rate(solver: Solver) -> None:
    problem, (lowest, *_, highest) = laplacian(10, load=50), laplacian_spectrum(10)
    best, ks = nesterov_tuning(lowest, highest), np.arange(41)
    path = coasting(problem.gradient, np.zeros(10), best.alpha, best.beta).path(solver, 40)
    distances = errors(path, np.asarray(problem.minimiser))
    gaps = np.array([problem.f(x) for x in path]) - np.asarray(problem.minimum)
    expect_within(gaps, (gaps[0] + lowest * distances[0] ** 2 / 2) * best.rate**ks, "rate")
