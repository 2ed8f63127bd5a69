"""The Hilbert matrix: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver, expect
from reference.problems.course import hilbert_condition

from . import hilbert_study
from .public import expect_condition, gives_the_condition_number


@hilbert_study.hidden_check(points=2, after=gives_the_condition_number)
def loses_digits_as_the_condition_grows(solver: Solver, rng: Generator) -> None:
    """The error is made of roundings, so only its size can be asked for."""
    for n in (int(rng.integers(5, 9)), 10):
        expect_condition(solver, n, hilbert_condition(n))
    error, scale = solver.run(10).result.items(2)[1].number(), hilbert_condition(10) * 2.0**-52
    expect(1e-6 * scale < error < 100 * scale, "unlikely-error", seen=error, scale=scale)
