"""The measured order of convergence: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver

from . import measured_order
from .public import expect_order, sequence, tells_linear_from_quadratic


@measured_order.hidden_check(points=2, after=tells_linear_from_quadratic)
def looks_at_the_end(solver: Solver, rng: Generator) -> None:
    order = rng.uniform(1.3, 1.7)
    expect_order(solver, np.append([5, 2, 1.5], sequence(0.1, rng.uniform(0.3, 0.8), order, 3)), order)
