"""Checking a gradient: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver
from reference.problems.quadratics import random_quadratic

from . import derivative_check
from .public import expect_gap, shows_a_wrong_gradient


@derivative_check.hidden_check(points=2, after=shows_a_wrong_gradient)
def looks_at_every_coordinate(solver: Solver, rng: Generator) -> None:
    problem, slip = random_quadratic(rng, 6), rng.uniform(1, 2) * np.eye(6)[-1]
    run = solver.run(problem.f, lambda x: problem.gradient(x) - slip, rng.uniform(-2, 2, 6), 1e-5)
    expect_gap(run.result.number(), slip, 1e-5)
