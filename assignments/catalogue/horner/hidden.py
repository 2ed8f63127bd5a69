"""Horner's scheme: the checks that stay with the instructor."""

from fractions import Fraction

from numpy.random import Generator

from grader.author import Solver, expect_below
from reference.numerics import polynomials

from . import horner
from .public import evaluates_a_cubic, expect_few_operations


@horner.hidden_check(points=2, after=evaluates_a_cubic)
def meets_the_error_bound(solver: Solver, rng: Generator) -> None:
    for degree in (5, int(rng.integers(8, 15)), int(rng.integers(20, 30))):
        a, x = rng.uniform(-3, 3, degree + 1), float(rng.choice([-1, 1]) * rng.uniform(0.5, 1.5))
        exact = polynomials.power_sum([Fraction(each) for each in a], Fraction(x))
        error = abs(solver.run(a, x).result.number() - float(exact))
        expect_below(error, float(polynomials.horner_error_bound(a, x)), "beyond-the-bound", x=x)


@horner.hidden_check(points=1, after=evaluates_a_cubic)
def stays_cheap_at_high_degree(solver: Solver, rng: Generator) -> None:
    expect_few_operations(solver, rng.uniform(-3, 3, rng.integers(30, 50)).tolist(), rng.uniform(0.5, 0.9))
