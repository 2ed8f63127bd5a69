"""Updating the radius: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver, expect

from ..trust_region.public import BOWL, curved_wall, second_trial
from . import next_radius
from .public import ROUNDING, expect_between, expect_growth, shrinks_after_a_failure


@next_radius.hidden_check(points=1, after=shrinks_after_a_failure)
def keeps_to_the_intervals_at_any_scale(solver: Solver, rng: Generator) -> None:
    for scale in (1.0, 1e10, 1e-12):
        radius = scale * rng.uniform(1, 5)
        short = radius * rng.uniform(0.01, 0.1)
        expect_between(solver, radius, rng.uniform(-2, 0.09), short, radius / 16, radius / 2)
        expect_between(solver, radius, rng.uniform(0.11, 0.74), short, radius / 2, radius)
        rho = rng.uniform(0.76, 1.5)
        seen = solver.run(radius, rho, short).result.number()
        expect(seen >= radius * (1 - ROUNDING), "radius-shrunk", seen=seen, radius=radius, rho=rho)
        expect_growth(solver, radius, rho)


@next_radius.shown_inside
def sets_the_second_radius(loop: Solver) -> bool | None:
    shorter, longer = second_trial(loop, curved_wall(-2), (0.0, 0.0)), second_trial(loop, BOWL, (40.0, 0.0))
    return (1 / 16 - 1e-9 <= shorter <= 0.5 + 1e-9 and longer > 1 + 1e-9) or None
