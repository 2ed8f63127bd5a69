"""The Gauss-Newton direction: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import (
    Loop,
    Solver,
    is_close,
)
from reference.problems.base import Matrix
from reference.problems.quadratics import random_orthogonal

from ..shared.fitting.methods import fitting, least_squares_step
from ..shared.own_rules import own_path
from . import gauss_newton_direction
from .public import expect_direction, fits_a_straight_line, picks_the_shortest_solution


def expect_solved(solver: Solver, rng: Generator, m: int, n: int, rank: int, size: float, key: str) -> None:
    """The answer is chosen first; r then gets a part that no column of J can cancel."""
    U, V = random_orthogonal(rng, m), random_orthogonal(rng, rank)
    J = np.zeros((m, n))  # columns of zeros, since a rank lost only to rounding is a matter of taste
    J[:, :rank] = size * (U[:, :rank] * rng.uniform(1, 10, rank)) @ V
    d = np.where(np.arange(n) < rank, rng.uniform(-2, 2, n), 0)
    expect_direction(solver, size * U[:, rank:] @ rng.uniform(-1, 1, m - rank) - J @ d, J, d, key)


@gauss_newton_direction.hidden_check(points=3, after=fits_a_straight_line)
def solves_any_linear_problem(solver: Solver, rng: Generator) -> None:
    for m, n, size in ((5, 1, 1), (3, 3, 1), (8, 4, 1e-6)):
        expect_solved(solver, rng, m, n, n, size, "wrong-direction")


@gauss_newton_direction.hidden_check(points=1, after=picks_the_shortest_solution)
def ignores_a_parameter_with_no_effect(solver: Solver, rng: Generator) -> None:
    for m, n, rank in ((6, 3, 2), (3, 3, 2)):
        expect_solved(solver, rng, m, n, rank, 1, "not-shortest")


def _linear(J: Matrix) -> Loop:
    return fitting(lambda x: J @ (x - [1, 2]), lambda x: J, least_squares_step, np.zeros(2))


@gauss_newton_direction.shown_inside
def solves_linear_problems_in_one_step(loop: Solver) -> bool | None:
    for rows in ([[1, 0], [1, 1], [1, 2]], [[1, 2], [1, 2]], [[1, 1], [2e-8, 0], [0, 2e-8]]):
        if not is_close(own_path(loop, _linear(np.array(rows, float)), 1, least=1)[1], [1, 2], 1e-4):
            return None
    return True
