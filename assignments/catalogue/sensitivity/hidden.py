"""Sensitivity from the multipliers: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver

from . import sensitivity
from .public import expect_value, is_exact_on_a_linear_programme


@sensitivity.hidden_check(points=2, after=is_exact_on_a_linear_programme)
def adds_up_every_constraint(solver: Solver, rng: Generator) -> None:
    lam, mu = rng.uniform(1, 3, 3) * [1, -1, -1], rng.uniform(1, 3, 4) * [1, 0, 1, 1]
    value, u, v = rng.uniform(-5, 5), rng.uniform(0.05, 0.1, 3), rng.uniform(-0.1, 0.1, 4)
    expect_value(solver, value, lam, mu, u, v, expected=float(value - lam @ u - mu @ v))
