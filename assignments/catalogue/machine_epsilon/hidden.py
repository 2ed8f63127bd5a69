"""Machine epsilon: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver

from . import machine_epsilon
from .public import expect_epsilon, finds_the_gap_above_one


@machine_epsilon.hidden_check(points=2, after=finds_the_gap_above_one)
def works_in_any_format(solver: Solver, rng: Generator) -> None:
    for bits in (int(rng.integers(4, 10)), int(rng.integers(30, 50)), 53):
        expect_epsilon(solver, bits)
