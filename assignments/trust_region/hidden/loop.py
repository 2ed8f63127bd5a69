"""The radius at any scale, and the loop on secret functions that are not convex."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect, expect_equal
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.quadratics import random_symmetric
from reference.unconstrained.trust_steps import model_decrease, steihaug_toint

from ..public import next_radius, trust_region
from ..public.loop import expect_same_rows, path_of, smooth_update, works
from ..public.radius import ROUNDING, expect_between, expect_growth, shrinks_after_a_failure

ITERATIONS = 6


@next_radius.check(points=1, after=shrinks_after_a_failure)
def keeps_to_the_intervals_at_any_scale(solver: Solver, rng: Generator) -> None:
    for scale in (1.0, 1e10, 1e-12):
        radius = scale * rng.uniform(1, 5)
        short = radius * rng.uniform(0.01, 0.1)
        expect_between(solver, radius, rng.uniform(-2, 0.09), short, radius / 16, radius / 2)
        expect_between(solver, radius, rng.uniform(0.11, 0.74), short, radius / 2, radius)
        rho = rng.uniform(0.76, 1.5)
        seen = solver.run(radius, rho, short).result.number()
        expect(seen >= radius * (1 - ROUNDING), "radius-shrunk", seen=seen, radius=radius, rho=rho)
        expect_growth(solver, radius, rho)


def wells(rng: Generator) -> Problem:
    A, b = random_symmetric(rng, [-3, -1, 1, 4]), rng.uniform(-1, 1, 4)
    return Problem(
        "wells",
        lambda x: float(x @ A @ x / 2 + b @ x + np.sum(x**4) / 4),
        lambda x: A @ x + b + x**3,
        lambda x: A + np.diag(3 * x**2),
    )


def exact_cg_step(g: Vector, H: Matrix, radius: float) -> Vector:
    return steihaug_toint(g, H, radius, 1e-10)


def clear_path(problem: Problem, x: Vector, radius: float) -> Matrix | None:
    """The right path, provided that it holds a refusal and that rounding can tip none of its decisions."""
    path, ratios = [x], []
    for _ in range(ITERATIONS):
        g, H = problem.gradient(x), problem.hessian(x)
        if np.linalg.norm(g) < 1e-2:
            return None
        s = exact_cg_step(g, H, radius)
        rho = (problem.f(x) - problem.f(x + s)) / model_decrease(g, H, s)
        x, radius = x + s * (rho >= 0.1), smooth_update(radius, rho, float(np.linalg.norm(s)))
        path.append(x)
        ratios.append(rho)
    clear = all(abs(rho - 0.1) > 0.01 for rho in ratios)
    return np.array(path) if clear and min(ratios) < 0.1 < max(ratios) else None


@trust_region.check(points=2, after=works)
def follows_the_method_on_any_function(solver: Solver, rng: Generator) -> None:
    expected = None
    while expected is None:
        problem, x0, radius = wells(rng), rng.uniform(-0.5, 0.5, 4), rng.uniform(3, 8)
        expected = clear_path(problem, x0, radius)
    derivatives = (problem.f, problem.gradient, problem.hessian)
    run = solver.run(
        *derivatives, exact_cg_step, smooth_update, x0, radius, 1e-6, ITERATIONS + 2, budget=1500
    )
    # How the path is recorded is marked elsewhere: only the points reached count here.
    seen, expected = moves(np.vstack([x0, path_of(run, 4)])), moves(expected)
    expect_same_rows(seen, expected, "wrong-move")
    expect_equal(min(len(seen), len(expected)), len(expected), "too-few-moves")


def moves(path: Matrix) -> Matrix:
    return np.asarray(path[np.append(True, np.diff(path, axis=0).any(axis=1))])
