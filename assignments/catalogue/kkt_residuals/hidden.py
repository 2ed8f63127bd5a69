"""KKT residuals: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_close, say

from . import kkt_residuals
from .public import PARTS, residuals


def expect_parts(solver: Solver, rng: Generator, *parts: str) -> None:
    """The violations are chosen first. Each comes twice at least, and the largest takes either sign."""
    jac_h, jac_g, lam = rng.standard_normal((4, 5)), rng.standard_normal((4, 5)), rng.uniform(-2, 2, 4)
    grad_L, h, g, mu = (
        rng.permutation([4, 3, -2, -1, 1][:size]) * rng.uniform(0.9, 1.1, size) for size in (5, 4, 4, 4)
    )
    cases = ((1.0, g, mu), (-1.0, -g, mu), (1e-4, -np.abs(g), np.abs(mu)))
    for scale, g, mu in cases:
        grad_f = scale * grad_L - lam @ jac_h - mu @ jac_g
        seen = residuals(solver, grad_f, scale * h, jac_h, g, jac_g, lam, mu)
        violations = (abs(scale * grad_L), abs(scale * h), g, -mu, abs(mu * g))
        for part, value, violation in zip(PARTS, seen, violations, strict=True):
            if part in parts:
                expect_close(value, max(0.0, *violation), "wrong-residual", part=say(part))


@kkt_residuals.hidden_check(points=1.5)
def measures_stationarity(solver: Solver, rng: Generator) -> None:
    expect_parts(solver, rng, "stationarity")


@kkt_residuals.hidden_check(points=1.5)
def measures_feasibility(solver: Solver, rng: Generator) -> None:
    expect_parts(solver, rng, "equality", "inequality")


@kkt_residuals.hidden_check(points=1)
def measures_the_sign_of_the_multipliers(solver: Solver, rng: Generator) -> None:
    expect_parts(solver, rng, "sign")


@kkt_residuals.hidden_check(points=1)
def measures_complementarity(solver: Solver, rng: Generator) -> None:
    expect_parts(solver, rng, "complementarity")
