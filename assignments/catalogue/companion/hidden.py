"""Companion matrix: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_close
from reference.numerics import polynomials

from . import companion
from .public import expect_eigenvalues, follows_the_layout, has_the_roots_as_eigenvalues


@companion.hidden_check(points=2, after=has_the_roots_as_eigenvalues)
def has_secret_roots_as_eigenvalues(solver: Solver, rng: Generator) -> None:
    for degree in (2, 5, 6):
        roots = np.round(np.arange(degree) - 2.5 + rng.uniform(-0.3, 0.3, degree), 2)
        leading = rng.choice([-1, 1]) * rng.uniform(1.5, 4)
        expect_eigenvalues(solver, leading * np.array(polynomials.expand(roots)), roots)


@companion.hidden_check(points=0.5, after=follows_the_layout)
def keeps_the_layout_with_zero_coefficients(solver: Solver, rng: Generator) -> None:
    a = np.append(np.round(rng.uniform(1, 9, 7), 2), 1.0)
    a[[0, int(rng.integers(2, 6))]] = 0.0
    expect_close(solver.run(a.tolist()).result.array(7, 7), polynomials.companion(a), "wrong-layout", a=a)
