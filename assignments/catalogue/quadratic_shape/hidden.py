"""Convexity and coercivity of a quadratic: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver
from reference.problems.quadratics import random_symmetric

from . import quadratic_shape
from .public import expect_shape, tells_a_level_gutter_from_a_sloping_one


@quadratic_shape.hidden_check(points=2, after=tells_a_level_gutter_from_a_sloping_one)
def is_bounded_when_b_is_in_the_range(solver: Solver, rng: Generator) -> None:
    A = random_symmetric(rng, [0, 0, 1, 3])
    b, level = A @ rng.uniform(1, 2, 4), np.linalg.eigh(A)[1][:, :2]
    expect_shape(solver, A, b, True, False, True)
    expect_shape(solver, A, b + level @ rng.uniform(1, 2, 2), True, False, False)
