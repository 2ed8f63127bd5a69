"""The loop: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import (
    Solver,
    expect_close,
    expect_equal,
)
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.quadratics import random_symmetric
from reference.unconstrained.trust_steps import cauchy_point, model_decrease, steihaug_toint

from ..shared.own_rules import angle, own_path
from . import trust_region
from .public import RULES, START, VALLEY, expect_same_rows, own_loop, own_works, path_of, smooth_update, works

ITERATIONS = 6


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


@trust_region.hidden_check(points=2, after=works)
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


@trust_region.hidden_check(points=3, after=own_works, own=RULES)
def builds_its_own_model_at_each_iterate(solver: Solver) -> None:
    loop = own_loop(VALLEY, START, 0.5, exact_cg_step)
    path = moves(own_path(solver, loop, 10))
    for k, (x, step) in enumerate(zip(path, np.diff(path, axis=0), strict=False)):
        g, H, length = VALLEY.gradient(x), VALLEY.hessian(x), float(np.linalg.norm(step))
        nearest = min(
            exact_cg_step(g, H, length), cauchy_point(g, H, length), key=lambda each: angle(step, each)
        )
        is_better = model_decrease(g, H, step) > model_decrease(
            g, H, nearest
        )  # it may solve the subproblem exactly
        if not (is_better and angle(H @ step + g, -step) < 1e-4):
            expect_close(x + step, x + nearest, "wrong-move", tolerance=1e-5, k=k + 1)
