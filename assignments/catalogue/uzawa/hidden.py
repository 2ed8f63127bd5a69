"""Uzawa's method: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver
from reference.problems.laplacian import laplacian_spectrum, obstacle
from reference.problems.quadratics import random_orthogonal, random_symmetric

from ..shared.duality.ascent import Ascent
from . import uzawa
from .public import works


@uzawa.hidden_check(points=2, after=works)
def contracts_on_the_obstacle_problem(solver: Solver) -> None:
    string, (lowest, *_, highest) = obstacle(4), laplacian_spectrum(4)
    u = np.asarray(string.minimiser)
    # With C = -I, the dual's curvatures are the inverses of the Laplacian's.
    ascent = Ascent(string.A, -np.eye(4), u, string.gradient(u), u - string.lower, lowest)
    ascent.expect_rate(solver, 1 - lowest / highest)


@uzawa.hidden_check(points=2, after=works)
def converges_up_to_the_step_limit(solver: Solver, rng: Generator) -> None:
    H, rows = random_symmetric(rng, [1, 1.1, 1.2, 1.3, 1.4]), random_orthogonal(rng, 5)[:3]
    limit = 2 / np.linalg.eigvalsh(rows @ np.linalg.solve(H, rows.T))[-1]
    multipliers, slack = rng.uniform(1, 2, (2, 3)) * [[1, 0, 1], [0, 1, 0]]
    Ascent(H, rows, rng.uniform(-2, 2, 5), multipliers, slack, float(0.9 * limit)).expect_solved(solver)
