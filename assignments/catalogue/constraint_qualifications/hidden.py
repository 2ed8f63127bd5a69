"""Constraint qualifications: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver
from reference.problems.quadratics import random_orthogonal

from . import constraint_qualifications
from .public import expect_qualified, looks_only_at_the_active_constraints


@constraint_qualifications.hidden_check(points=2, after=looks_only_at_the_active_constraints)
def heeds_the_equalities(solver: Solver, rng: Generator) -> None:
    a, b, c, _ = np.round(8 * random_orthogonal(rng, 4))  # whole numbers, so that dependence is exact
    for jac_h, jac_g, holds in (([a, b], [c], True), ([a, 2 * a], [c], False), ([a, b], [a + b], False)):
        expect_qualified(solver, np.array(jac_h), np.array(jac_g), [0], holds, holds)
    expect_qualified(solver, [[0, 1]], [[1, 0]], [0], True, True)
