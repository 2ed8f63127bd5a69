"""Golden section: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver, expect

from ..shared.lines.golden import BUDGET, Phi
from . import golden_section
from .public import encloses_the_minimum, expect_enclosed


def lopsided_kink(rng: Generator, minimiser: float) -> Phi:
    """Unimodal, neither smooth nor convex, and exact enough near its minimum for any comparison."""
    left, right = rng.uniform(0.6, 2, 2)
    return lambda sigma: float(abs(sigma - minimiser) ** (left if sigma < minimiser else right))


@golden_section.hidden_check(points=2, after=encloses_the_minimum)
def encloses_other_minima(solver: Solver, rng: Generator) -> None:
    for offset, share in ((-9, rng.uniform(0.1, 0.4)), (20, rng.uniform(0.6, 0.9)), (2, 0), (-2, 1)):
        a = round(offset + rng.uniform(0, 1), 2)
        b = round(a + rng.uniform(1, 5), 2)
        minimiser = a + share * (b - a)
        phi = lopsided_kink(rng, minimiser)
        run = solver.run(phi, a, b, 1e-3, budget=BUDGET)
        outside = [point for point in run.points(phi) if not a - 1e-9 <= point <= b + 1e-9]
        expect(not outside, "evaluated-outside", a=a, b=b, points=outside)
        expect_enclosed(run, a, b, minimiser)
