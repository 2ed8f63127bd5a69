"""Farkas's alternative: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver

from . import farkas
from .public import expect_proof, separates_outside_the_cone, solves_inside_the_cone


@farkas.hidden_check(points=2, after=(solves_inside_the_cone, separates_outside_the_cone))
def settles_any_system(solver: Solver, rng: Generator) -> None:
    for m, n in ((3, 6), (4, 2)):
        A = np.vstack([rng.uniform(0.5, 2, n), rng.uniform(-2, 2, (m - 1, n))])
        inside = A @ rng.uniform(0.5, 2, n)
        expect_proof(solver, A, inside, True)
        expect_proof(solver, A, -inside, False)
