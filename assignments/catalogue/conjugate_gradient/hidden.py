"""Linear conjugate gradients: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, line, rule, show
from reference.problems.quadratics import random_symmetric

from ..shared.conjugacy.hidden_linear import (
    LONG_TOL,
    SPREAD,
    expect_solved_in_the_end,
    long_run,
    random_system,
)
from ..shared.conjugacy.linear import expect_solved_within
from . import conjugate_gradient
from .public import expect_right_angles, takes_conjugate_directions


@conjugate_gradient.hidden_check(points=2, after=takes_conjugate_directions)
def keeps_every_pair_at_right_angles(solver: Solver, rng: Generator) -> None:
    for n in (12, 25):
        A = random_symmetric(rng, np.linspace(1, rng.uniform(20, 50), n))
        loop = random_system(rng, A)
        path = loop.path(solver, 7)[:8]
        expect_right_angles(np.diff(path, axis=0), "not-conjugate", A)
        expect_right_angles(np.array([loop.gradient(x) for x in path]), "residuals-not-orthogonal")


@conjugate_gradient.hidden_check(points=1.5, after=takes_conjugate_directions)
def needs_one_step_an_eigenvalue(solver: Solver, rng: Generator) -> None:
    for distinct in (1, 3, 5):
        spectrum = np.repeat(rng.uniform(1, 3) * np.arange(1, distinct + 1), 4)
        loop = random_system(rng, random_symmetric(rng, spectrum))
        expect_solved_within(loop.norms(loop.path(solver, 8)), distinct, "not-solved-in-p")


@conjugate_gradient.hidden_check(points=1, after=takes_conjugate_directions)
def outlasts_rounding_on_hilbert(solver: Solver) -> None:
    n = 6
    norms = long_run(solver, 1 / (np.arange(n)[:, None] + np.arange(n) + 1))
    show(
        "hilbert",
        rule("x", n, "neutral", "n-steps"),
        rule("y", LONG_TOL, "bound", "tolerance"),
        line(np.arange(len(norms)), norms, "student", markers=True),
        log_y=True,
    )
    expect_solved_in_the_end(norms, n, "hilbert-unsolved")


@conjugate_gradient.hidden_check(points=0.5, after=keeps_every_pair_at_right_angles)
def goes_on_without_restarting(solver: Solver) -> None:
    expect_solved_in_the_end(long_run(solver, SPREAD), len(SPREAD), "spread-unsolved")
