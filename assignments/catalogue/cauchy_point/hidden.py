"""Cauchy point: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect, expect_above, expect_below
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import random_symmetric
from reference.unconstrained import trust_steps

from ..shared.regions.hidden_steps import INDEFINITE, SMALLEST_GRADIENT
from . import cauchy_point
from .public import stops_at_the_lowest_point_along_the_gradient


def clear_direction(rng: Generator, H: Matrix) -> Vector:
    """A unit vector along which the curvature is not near zero."""
    while True:
        u = rng.standard_normal(len(H))
        if abs(u @ H @ u) > 0.1 * (u @ u):
            return np.asarray(u / np.linalg.norm(u))


@cauchy_point.hidden_check(points=2, after=stops_at_the_lowest_point_along_the_gradient)
def gives_the_cauchy_decrease(solver: Solver, rng: Generator) -> None:
    for spectrum in (INDEFINITE, (-5, -2, 1), (3,)):
        for length, radius in ((2, 0.05), (2, 20.0), (SMALLEST_GRADIENT, 20.0)):
            H = random_symmetric(rng, spectrum)
            g = length * clear_direction(rng, H)
            step, right = (
                solver.run(g, H, radius).result.array(len(g)),
                trust_steps.cauchy_point(g, H, radius),
            )
            expect(step.any(), "no-step", mistake="small-taken-for-zero" if length < 1 else None, norm=length)
            bound = trust_steps.cauchy_decrease_bound(g, H, radius)
            expect_above(trust_steps.model_decrease(g, H, step), bound * (1 - 1e-6), "decrease-too-small")
            error = np.linalg.norm(step - right) / np.linalg.norm(right)
            expect_below(error, 1e-6, "not-the-cauchy-point", step=step, right=right)
