"""The theorems of linear conjugate gradients, on secret systems and on Hilbert's."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below, line, rule, show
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
from ..public.loop import Loop

HILBERT_ORDER = 6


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


def solve_hilbert(solver: Solver, M: Matrix | None = None) -> Matrix:
    """Rounding decides how many steps it takes, so only the outcome is judged."""
    indices = np.arange(1.0, HILBERT_ORDER + 1)
    loop = system(1 / (indices[:, None] + indices - 1), indices, np.zeros(HILBERT_ORDER), M)
    return loop.norms(loop.path(solver, 300, tol=1e-6))


def expect_hilbert_solved(norms: Vector) -> None:
    # No two programs agree on these iterates, so the number of steps has to name the mistake.
    steps = len(norms) - 1
    mistake = {HILBERT_ORDER: "stops-at-n"}.get(steps)
    expect_below(norms[-1], 2e-6, "hilbert-unsolved", mistake=mistake, steps=steps)


@conjugate_gradient.check(points=1.5, after=takes_conjugate_directions)
def outlasts_rounding_on_hilbert(solver: Solver) -> None:
    norms = solve_hilbert(solver)
    show(
        "hilbert",
        rule("x", HILBERT_ORDER, "neutral", "n-steps"),
        rule("y", 1e-6, "bound", "tolerance"),
        line(np.arange(len(norms)), norms, "student", markers=True),
        log_y=True,
    )
    expect_hilbert_solved(norms)


@preconditioned_cg.check(points=0.5, after=follows_the_preconditioned_iterates)
def goes_on_after_n_steps(solver: Solver) -> None:
    expect_hilbert_solved(solve_hilbert(solver, np.eye(HILBERT_ORDER)))


@preconditioned_cg.check(points=3, after=follows_the_preconditioned_iterates)
def works_with_a_full_preconditioner(solver: Solver, rng: Generator) -> None:
    for distinct in (1, 4):
        M = random_symmetric(rng, np.geomspace(1, 50, 12))
        C = np.linalg.cholesky(M)
        A = C @ random_symmetric(rng, np.resize(np.arange(1.0, distinct + 1), 12)) @ C.T
        loop = random_system(rng, A, M)
        expect_solved_within(loop.norms(loop.path(solver, 8)), distinct, "not-solved-preconditioned")
