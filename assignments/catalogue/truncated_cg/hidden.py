"""Truncated conjugate gradients: the checks that stay with the instructor."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_close
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import random_symmetric
from reference.unconstrained import trust_steps

from ..shared.regions.hidden_steps import CONVEX, INDEFINITE, SMALLEST_GRADIENT
from ..shared.regions.steps import expect_step
from . import truncated_cg
from .public import TOL, finds_newtons_step_in_a_large_region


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


@truncated_cg.hidden_check(points=2, after=finds_newtons_step_in_a_large_region)
def solves_newtons_system_in_any_dimension(solver: Solver, rng: Generator) -> None:
    for spectrum in (range(1, 9), (3,), (2, 2, 5, 5)):
        g, H = rng.uniform(-2, 2, len(spectrum)), random_symmetric(rng, spectrum)
        expect_step(solver, g, H, 50.0, np.linalg.solve(H, -g), TOL)


@truncated_cg.hidden_check(points=1.5, after=finds_newtons_step_in_a_large_region)
def meets_the_boundary_at_any_iteration(solver: Solver, rng: Generator) -> None:
    for k in range(4):
        model = draw(rng, CONVEX)
        radius = float(np.linalg.norm(model.iterates[k : k + 2], axis=1).mean())
        expect_step(solver, model.g, model.H, radius, model.step(radius), TOL)


@truncated_cg.hidden_check(points=1, after=finds_newtons_step_in_a_large_region)
def follows_negative_curvature_met_late(solver: Solver, rng: Generator) -> None:
    for way in (1, -1):
        while True:
            model = draw(rng, INDEFINITE)
            radius = float(np.linalg.norm(model.iterates[-1]) * rng.uniform(1.5, 10))
            if radius and way * (model.step(radius) - model.iterates[-1]) @ model.last_direction > 0:
                break
        expect_step(solver, model.g, model.H, radius, model.step(radius), TOL)


@truncated_cg.hidden_check(points=1, after=finds_newtons_step_in_a_large_region)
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
