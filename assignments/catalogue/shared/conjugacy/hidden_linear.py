"""The theorems of linear conjugate gradients, on secret systems and on Hilbert's."""

import numpy as np
from numpy.random import Generator

from grader.author import Loop, Solver, expect_below
from reference.problems.base import Matrix, Vector

from .linear import system

LONG_CAP, LONG_TOL = 150, 1e-8
# Rounding makes this system take about 3n steps, and far more than the cap with restarts.
SPREAD = np.diag(np.geomspace(1e-6, 1, 20))


def random_system(rng: Generator, A: Matrix, M: Matrix | None = None) -> Loop:
    return system(A, rng.uniform(-3, 3, len(A)), rng.uniform(-2, 2, len(A)), M)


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
