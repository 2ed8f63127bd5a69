"""Preconditioning: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver
from reference.problems.quadratics import random_symmetric

from ..shared.conjugacy.hidden_linear import SPREAD, expect_solved_in_the_end, long_run, random_system
from ..shared.conjugacy.linear import expect_solved_within
from . import preconditioned_cg
from .public import follows_the_preconditioned_iterates


@preconditioned_cg.hidden_check(points=0.5, after=follows_the_preconditioned_iterates)
def goes_on_after_n_steps(solver: Solver) -> None:
    n = len(SPREAD)
    expect_solved_in_the_end(long_run(solver, SPREAD, np.eye(n)), n, "spread-unsolved")


@preconditioned_cg.hidden_check(points=3, after=follows_the_preconditioned_iterates)
def works_with_a_full_preconditioner(solver: Solver, rng: Generator) -> None:
    for distinct in (1, 4):
        M = random_symmetric(rng, np.geomspace(1, 50, 12))
        C = np.linalg.cholesky(M)
        A = C @ random_symmetric(rng, np.resize(np.arange(1.0, distinct + 1), 12)) @ C.T
        loop = random_system(rng, A, M)
        expect_solved_within(loop.norms(loop.path(solver, 8)), distinct, "not-solved-preconditioned")
