"""Cauchy point: the checks that students can run."""

import numpy as np

from grader.author import Solver

from ..shared.regions.steps import add_shared_checks, expect_step
from . import cauchy_point


@cauchy_point.check(points=2)
def stops_at_the_lowest_point_along_the_gradient(solver: Solver) -> None:
    expect_step(solver, [3, 3], np.diag([1, 5]), 10.0, [-1, -1])


@cauchy_point.check(points=2)
def stops_at_the_boundary(solver: Solver) -> None:
    expect_step(solver, [3, 4], np.diag([1, 2]), 0.5, [-0.3, -0.4])


add_shared_checks(cauchy_point, stops_at_the_lowest_point_along_the_gradient)
