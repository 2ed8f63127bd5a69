"""Taylor remainders: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver

from . import taylor_remainders
from .public import expect_remainder, takes_off_the_curvature


@taylor_remainders.hidden_check(points=1, after=takes_off_the_curvature)
def shrinks_as_the_cube(solver: Solver, rng: Generator) -> None:
    x, d = rng.uniform(2.5, 3.5, 3), rng.uniform(0.5, 1, 3)
    for t in (1e-1, -1e-3):
        expect_remainder(solver, 2, x, t * d)
