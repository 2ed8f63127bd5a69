"""Limited-memory BFGS: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below, line, show
from reference.problems.laplacian import laplacian_matrix
from reference.problems.logistic import random_logistic
from reference.problems.quadratics import quadratic

from ..shared.whole_bfgs.loop import expect_directions, searching
from . import lbfgs
from .public import follows_the_two_loops, last_pairs, works


@lbfgs.hidden_check(points=2, after=follows_the_two_loops)
def keeps_as_many_pairs_as_asked(solver: Solver, rng: Generator) -> None:
    for memory in (1, 4):
        loop = searching(random_logistic(rng, n=6), rng.uniform(-2, 2, 6), memory=memory)
        expect_directions(solver, loop, 7, last_pairs(memory))


@lbfgs.hidden_check(points=2, after=works)
def outruns_the_gradient_method(solver: Solver) -> None:
    problem = quadratic(laplacian_matrix(15) / 16**2, -np.ones(15))
    loop = searching(problem, np.zeros(15), memory=5)
    norms, ks = loop.norms(loop.path(solver, 60, tol=1e-4)), np.arange(61)
    # The best fixed step multiplies the gradient by (κ - 1)/(κ + 1), which is cos(πh) here.
    slow = norms[0] * np.cos(np.pi / 16) ** ks
    show(
        "race",
        line(ks, slow, "other", "best-fixed-step"),
        line(np.arange(len(norms)), norms, "student"),
        log_y=True,
    )
    expect_below(norms.min(), slow[-1] / 100, "no-faster")
