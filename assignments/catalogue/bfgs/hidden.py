"""The BFGS method: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below, line, show
from reference.measures import error_ratios, errors
from reference.problems.base import Problem
from reference.problems.logistic import random_logistic

from ..shared.whole_bfgs.loop import expect_directions, searching
from . import bfgs
from .public import FIRST_MATRICES, works

_CURVATURES = np.array([0.1, 0.5, 2.0])
VALLEY = Problem(
    "valley",
    lambda x: float(_CURVATURES @ (x - 1) ** 2 / 2 + np.sum((x - 1) ** 4) / 40),
    lambda x: _CURVATURES * (x - 1) + (x - 1) ** 3 / 10,
)


@bfgs.hidden_check(points=2, after=works)
def keeps_every_pair(solver: Solver, rng: Generator) -> None:
    expect_directions(solver, searching(random_logistic(rng, n=6), rng.uniform(-2, 2, 6)), 8, FIRST_MATRICES)


@bfgs.hidden_check(points=2, after=works)
def ends_superlinearly(solver: Solver) -> None:
    gaps = errors(searching(VALLEY, np.array([3.0, 0, 2])).path(solver, 40, tol=1e-8), np.ones(3))
    show("superlinear", line(np.arange(len(gaps)), gaps, "student", markers=True), log_y=True)
    expect_below(error_ratios(gaps)[-4:].min(initial=1.0), 0.2, "stays-linear")
