"""Horner's scheme and the companion matrix, on secret polynomials."""

from fractions import Fraction

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below, expect_close
from reference.numerics import polynomials

from ..public import companion, horner
from ..public.evaluation import evaluates_a_cubic, expect_few_operations
from ..public.roots import expect_eigenvalues, follows_the_layout, has_the_roots_as_eigenvalues


@horner.check(points=2, after=evaluates_a_cubic)
def meets_the_error_bound(solver: Solver, rng: Generator) -> None:
    for degree in (5, int(rng.integers(8, 15)), int(rng.integers(20, 30))):
        a, x = rng.uniform(-3, 3, degree + 1), float(rng.choice([-1, 1]) * rng.uniform(0.5, 1.5))
        exact = polynomials.power_sum([Fraction(each) for each in a], Fraction(x))
        error = abs(solver.run(a, x).result.number() - float(exact))
        expect_below(error, float(polynomials.horner_error_bound(a, x)), "beyond-the-bound", x=x)


@horner.check(points=1, after=evaluates_a_cubic)
def stays_cheap_at_high_degree(solver: Solver, rng: Generator) -> None:
    expect_few_operations(solver, rng.uniform(-3, 3, rng.integers(30, 50)).tolist(), rng.uniform(0.5, 0.9))


@companion.check(points=2, after=has_the_roots_as_eigenvalues)
def has_secret_roots_as_eigenvalues(solver: Solver, rng: Generator) -> None:
    for degree in (2, 5, 6):
        roots = np.round(np.arange(degree) - 2.5 + rng.uniform(-0.3, 0.3, degree), 2)
        leading = rng.choice([-1, 1]) * rng.uniform(1.5, 4)
        expect_eigenvalues(solver, leading * np.array(polynomials.expand(roots)), roots)


@companion.check(points=0.5, after=follows_the_layout)
def keeps_the_layout_with_zero_coefficients(solver: Solver, rng: Generator) -> None:
    a = np.append(np.round(rng.uniform(1, 9, 7), 2), 1.0)
    a[[0, int(rng.integers(2, 6))]] = 0.0
    expect_close(solver.run(a.tolist()).result.array(7, 7), polynomials.companion(a), "wrong-layout", a=a)
