"""The theorems of linear conjugate gradients, on secret systems and on Hilbert's."""

import numpy as np
from numpy.random import Generator

from grader.author import Loop, Solver, expect_below, line, rule, show
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import random_symmetric

from ..public import conjugate_gradient, preconditioned_cg
from ..public.linear import (
    expect_right_angles,
    expect_solved_within,
    follows_the_preconditioned_iterates,
    system,
    takes_conjugate_directions,
)

LONG_CAP, LONG_TOL = 150, 1e-8
# Rounding makes this system take about 3n steps, and far more than the cap with restarts.
SPREAD = np.diag(np.geomspace(1e-6, 1, 20))


def random_system(rng: Generator, A: Matrix, M: Matrix | None = None) -> Loop:
    return system(A, rng.uniform(-3, 3, len(A)), rng.uniform(-2, 2, len(A)), M)


@conjugate_gradient.check(points=2, after=takes_conjugate_directions)
def keeps_every_pair_at_right_angles(solver: Solver, rng: Generator) -> None:
    for n in (12, 25):
        A = random_symmetric(rng, np.linspace(1, rng.uniform(20, 50), n))
        loop = random_system(rng, A)
        path = loop.path(solver, 7)[:8]
        expect_right_angles(np.diff(path, axis=0), "not-conjugate", A)
        expect_right_angles(np.array([loop.gradient(x) for x in path]), "residuals-not-orthogonal")


@conjugate_gradient.check(points=1.5, after=takes_conjugate_directions)
def needs_one_step_an_eigenvalue(solver: Solver, rng: Generator) -> None:
    for distinct in (1, 3, 5):
        spectrum = np.repeat(rng.uniform(1, 3) * np.arange(1, distinct + 1), 4)
        loop = random_system(rng, random_symmetric(rng, spectrum))
        expect_solved_within(loop.norms(loop.path(solver, 8)), distinct, "not-solved-in-p")


def long_run(solver: Solver, A: Matrix, M: Matrix | None = None) -> Vector:
    """The norms of the residuals. Rounding decides the iterates, so only the outcome is judged."""
    loop = system(A, np.arange(1.0, len(A) + 1), np.zeros(len(A)), M)
    return loop.norms(loop.path(solver, LONG_CAP, LONG_TOL))


def expect_solved_in_the_end(norms: Vector, n: int, key: str) -> None:
    # No two programs agree on these iterates, so the number of steps has to name the mistake.
    steps = len(norms) - 1
    mistake = "stops-at-n" if steps == n else "restarts" if steps >= LONG_CAP - 1 else None
    # Far above the tolerance: a slip in the stopping test is charged by its own check.
    expect_below(norms.min(), 1e-2, key, mistake=mistake, steps=steps, n=n, cap=LONG_CAP)


@conjugate_gradient.check(points=1, after=takes_conjugate_directions)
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


@conjugate_gradient.check(points=0.5, after=keeps_every_pair_at_right_angles)
def goes_on_without_restarting(solver: Solver) -> None:
    expect_solved_in_the_end(long_run(solver, SPREAD), len(SPREAD), "spread-unsolved")


@preconditioned_cg.check(points=0.5, after=follows_the_preconditioned_iterates)
def goes_on_after_n_steps(solver: Solver) -> None:
    n = len(SPREAD)
    expect_solved_in_the_end(long_run(solver, SPREAD, np.eye(n)), n, "spread-unsolved")


@preconditioned_cg.check(points=3, after=follows_the_preconditioned_iterates)
def works_with_a_full_preconditioner(solver: Solver, rng: Generator) -> None:
    for distinct in (1, 4):
        M = random_symmetric(rng, np.geomspace(1, 50, 12))
        C = np.linalg.cholesky(M)
        A = C @ random_symmetric(rng, np.resize(np.arange(1.0, distinct + 1), 12)) @ C.T
        loop = random_system(rng, A, M)
        expect_solved_within(loop.norms(loop.path(solver, 8)), distinct, "not-solved-preconditioned")
