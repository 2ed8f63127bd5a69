"""The two steps on secret models, each drawn so that a chosen branch is clearly the one taken."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect, expect_above, expect_below, expect_close
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import random_symmetric
from reference.unconstrained import trust_steps

from ..public import cauchy_point, truncated_cg
from ..public.steps import (
    TOL,
    expect_step,
    finds_newtons_step_in_a_large_region,
    stops_at_the_lowest_point_along_the_gradient,
)

CONVEX, INDEFINITE = (1, 2, 4, 7, 12), (-1, 1, 3, 6, 10)
SMALLEST_GRADIENT = 2e-9  # the statement goes down to 1e-9


@dataclass(frozen=True)
class Model:
    g: Vector
    H: Matrix
    iterates: list[Vector]  # of CG with no boundary, while the curvature is positive
    last_direction: Vector

    def step(self, radius: float) -> Vector:
        return trust_steps.steihaug_toint(self.g, self.H, radius, 1e-10)


def draw(rng: Generator, spectrum: tuple[int, ...]) -> Model:
    """No curvature that CG meets is near zero."""
    while True:
        g, H = rng.uniform(1, 3) * rng.standard_normal(len(spectrum)), random_symmetric(rng, spectrum)
        iterates, r, p = [np.zeros(len(g))], g, -g
        while len(iterates) <= len(g) and p @ H @ p > 0.1 * (p @ p):
            iterates.append(iterates[-1] + (r @ r) / (p @ H @ p) * p)
            r, previous = g + H @ iterates[-1], r
            p = -r + (r @ r) / (previous @ previous) * p
        if len(iterates) > len(g) or p @ H @ p < -0.1 * (p @ p):
            return Model(g, H, iterates, p)


def clear_direction(rng: Generator, H: Matrix) -> Vector:
    """A unit vector along which the curvature is not near zero."""
    while True:
        u = rng.standard_normal(len(H))
        if abs(u @ H @ u) > 0.1 * (u @ u):
            return np.asarray(u / np.linalg.norm(u))


@cauchy_point.check(points=2, after=stops_at_the_lowest_point_along_the_gradient)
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


@truncated_cg.check(points=2, after=finds_newtons_step_in_a_large_region)
def solves_newtons_system_in_any_dimension(solver: Solver, rng: Generator) -> None:
    for spectrum in (range(1, 9), (3,), (2, 2, 5, 5)):
        g, H = rng.uniform(-2, 2, len(spectrum)), random_symmetric(rng, spectrum)
        expect_step(solver, g, H, 50.0, np.linalg.solve(H, -g), TOL)


@truncated_cg.check(points=1.5, after=finds_newtons_step_in_a_large_region)
def meets_the_boundary_at_any_iteration(solver: Solver, rng: Generator) -> None:
    for k in range(4):
        model = draw(rng, CONVEX)
        radius = float(np.linalg.norm(model.iterates[k : k + 2], axis=1).mean())
        expect_step(solver, model.g, model.H, radius, model.step(radius), TOL)


@truncated_cg.check(points=1, after=finds_newtons_step_in_a_large_region)
def follows_negative_curvature_met_late(solver: Solver, rng: Generator) -> None:
    for way in (1, -1):
        while True:
            model = draw(rng, INDEFINITE)
            radius = float(np.linalg.norm(model.iterates[-1]) * rng.uniform(1.5, 10))
            if radius and way * (model.step(radius) - model.iterates[-1]) @ model.last_direction > 0:
                break
        expect_step(solver, model.g, model.H, radius, model.step(radius), TOL)


@truncated_cg.check(points=1, after=finds_newtons_step_in_a_large_region)
def stops_at_the_relative_tolerance(solver: Solver, rng: Generator) -> None:
    while True:
        model = draw(rng, CONVEX)
        left = np.linalg.norm(model.g + model.iterates @ model.H, axis=1) / np.linalg.norm(model.g)
        if left[:2].min() > 1.5 * left[2] and left[2] > 1.2 * left[3]:
            break
    for length, margin, k in ((1e-3, 0.99, 3), (1e3, 1.01, 2), (SMALLEST_GRADIENT, 1.01, 2)):
        scale, tol = length / np.linalg.norm(model.g), float(margin * left[2])
        step = solver.run(scale * model.g, model.H, 1e6, tol).result.array(len(model.g)) / scale
        expect_close(step, model.iterates[k], "wrong-truncation", tolerance=1e-6, tol=tol, scale=scale, k=k)
