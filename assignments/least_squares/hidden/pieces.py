"""The residual, its Jacobian and the direction, on secret data."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_close
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import random_orthogonal

from ..public import decay_residual, gauss_newton_direction
from ..public.pieces import (
    expect_direction,
    expect_jacobian,
    fits_a_straight_line,
    gives_the_jacobian,
    gives_the_residual,
    picks_the_shortest_solution,
    residual_for,
)


def decay(x: Vector, t: Vector) -> Vector:
    return np.asarray(x[0] * np.exp(-x[1] * t) + x[2])


def decay_jacobian(x: Vector, t: Vector) -> Matrix:
    """By the complex step, which is exact to rounding and shares no formula with the solution."""
    return np.array([decay(x + 1e-30j * unit, t).imag / 1e-30 for unit in np.eye(3)]).T


@decay_residual.check(points=2, after=(gives_the_residual, gives_the_jacobian))
def holds_for_any_data(solver: Solver, rng: Generator) -> None:
    for m, signs in ((3, [1, 1, 1]), (1, [-1, 1, -1]), (9, [1, -1, 1])):
        x, t, y = signs * rng.uniform(0.3, 2, 3), rng.uniform(0, 2, m), rng.uniform(-2, 2, m)
        expect_close(residual_for(solver, x, t, y), decay(x, t) - y, "wrong-residual", x=x, t=t, y=y)
        expect_jacobian(solver, x, t, y, decay_jacobian(x, t).T)


def expect_solved(solver: Solver, rng: Generator, m: int, n: int, rank: int, size: float, key: str) -> None:
    """The answer is chosen first; r then gets a part that no column of J can cancel."""
    U, V = random_orthogonal(rng, m), random_orthogonal(rng, rank)
    J = np.zeros((m, n))  # columns of zeros, since a rank lost only to rounding is a matter of taste
    J[:, :rank] = size * (U[:, :rank] * rng.uniform(1, 10, rank)) @ V
    d = np.where(np.arange(n) < rank, rng.uniform(-2, 2, n), 0)
    expect_direction(solver, size * U[:, rank:] @ rng.uniform(-1, 1, m - rank) - J @ d, J, d, key)


@gauss_newton_direction.check(points=3, after=fits_a_straight_line)
def solves_any_linear_problem(solver: Solver, rng: Generator) -> None:
    for m, n, size in ((5, 1, 1), (3, 3, 1), (8, 4, 1e-6)):
        expect_solved(solver, rng, m, n, n, size, "wrong-direction")


@gauss_newton_direction.check(points=1, after=picks_the_shortest_solution)
def ignores_a_parameter_with_no_effect(solver: Solver, rng: Generator) -> None:
    for m, n, rank in ((6, 3, 2), (3, 3, 2)):
        expect_solved(solver, rng, m, n, rank, 1, "not-shortest")
