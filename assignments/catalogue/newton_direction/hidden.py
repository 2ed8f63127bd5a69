"""A Newton direction that descends: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import (
    Loop,
    Solver,
    expect_close,
    is_close,
)
from reference.problems.quadratics import random_symmetric

from ..shared.own_rules import own_path
from . import newton_direction
from .public import (
    descends_on_an_indefinite_hessian,
    direction_for,
    expect_descent,
    is_newtons_on_a_convex_model,
)


@newton_direction.hidden_check(points=2, after=is_newtons_on_a_convex_model)
def leaves_a_definite_hessian_alone(solver: Solver, rng: Generator) -> None:
    for spectrum in ([2.0], [0.00101, 0.1], np.linspace(0.002, 0.005, 8), np.geomspace(0.002, 100, 6)):
        A, d = random_symmetric(rng, spectrum), rng.uniform(-2, 2, len(spectrum))
        expect_close(direction_for(solver, -A @ d, A), d, "not-newton", tolerance=1e-6, g=-A @ d)


@newton_direction.hidden_check(points=3, after=descends_on_an_indefinite_hessian)
def descends_whatever_the_curvature(solver: Solver, rng: Generator) -> None:
    for spectrum in ([-2], [-0.01, 1, 5], [-3, -1, 4, 9], [-5e5, 1, 2], [-1, 20, 30, 40, 50]):
        A = random_symmetric(rng, rng.uniform(1, 2) * np.array(spectrum))
        # Along the lowest eigenvector, any curvature that is left negative makes d climb.
        expect_descent(solver, rng.uniform(1, 3) * np.linalg.eigh(A)[1][:, 0], A)


@newton_direction.shown_inside
def descends_from_the_loop(loop: Solver) -> bool | None:
    """Its first step, from 0, on a linear function that claims to have the Hessian A."""
    g = np.array([1.0, -2.0])
    for A in ([[4, 1], [1, 3]], [[1, 3], [3, 1]], [[-2, 0], [0, -5e5]], [[2, 0], [0, 0]], [[0, 0], [0, 0]]):
        hessian = np.array(A, float)
        arguments = (lambda x: g @ x, lambda x: g, lambda x, hessian=hessian: hessian, lambda g, A: -g)
        step = own_path(loop, Loop(arguments, np.zeros(2), lambda x: g), 1, least=1)[1]
        if not g @ step < 0 or (hessian[0, 0] == 4 and not is_close(step, np.linalg.solve(hessian, -g))):
            return None
    return True
