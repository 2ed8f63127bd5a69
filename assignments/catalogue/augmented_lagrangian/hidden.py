"""The augmented Lagrangian: the checks that stay with the instructor."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from grader.author import (
    Solver,
)
from reference.problems.quadratics import random_orthogonal

from ..shared.duality.ascent import Ascent
from . import augmented_lagrangian
from .public import EXAMPLE, works


@augmented_lagrangian.hidden_check(points=2, after=works)
def contracts_for_any_rho(solver: Solver) -> None:
    least = np.linalg.eigvalsh(EXAMPLE.rows @ np.linalg.solve(EXAMPLE.H, EXAMPLE.rows.T))[0]
    replace(EXAMPLE, multipliers=np.array([-2.0, 3]), rho=4.0).expect_rate(solver, float(1 / (1 + 4 * least)))


@augmented_lagrangian.hidden_check(points=2, after=works)
def needs_convexity_only_along_the_constraints(solver: Solver, rng: Generator) -> None:
    basis = random_orthogonal(rng, 5)
    H = basis.T @ np.diag([-1.0, 0, 1, 2, 3]) @ basis
    x, multipliers = rng.uniform(-2, 2, 5), rng.uniform(1, 2, 2) * [1, -1]
    Ascent(
        (H + H.T) / 2, basis[:2], x, multipliers, np.zeros(2), rng.uniform(8, 12), is_augmented=True
    ).expect_solved(solver)
