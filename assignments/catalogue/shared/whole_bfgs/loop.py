"""The step is the student's choice, so each direction is worked out from their own path."""

from collections.abc import Callable

import numpy as np

from grader.author import Check, Loop, Solver, expect, expect_above
from grader.author.catalogue import Algorithm
from reference.problems.base import Matrix, Problem, Vector

from ..open_loop.loop import FreeStepLoop, add_open_loop_checks
from ..own_rules import angle, expect_along
from ..roles import Bowl

Pairs = list[tuple[Vector, Vector]]  # (s, y), the oldest first
Recipe = Callable[[Pairs], tuple[Pairs, float]]  # from all the pairs so far: those to use, and the γ of γI


def searching(problem: Problem | type[Bowl], x0: Vector, **options: int) -> Loop:
    return FreeStepLoop((problem.f, problem.gradient), x0, problem.gradient, options)


def scale(s: Vector, y: Vector) -> float:
    return float(s @ y / (y @ y))


def _direction(gradient: Vector, pairs: Pairs, gamma: float) -> Vector:
    """By the Hessian's own update, which gives the same direction as that of its inverse."""
    B = np.eye(len(gradient)) / gamma
    for s, y in pairs:
        B = B + np.outer(y, y) / (y @ s) - np.outer(B @ s, B @ s) / (s @ B @ s)
    try:
        return np.asarray(np.linalg.solve(B, -gradient), float)
    except np.linalg.LinAlgError:
        return np.full(len(gradient), np.nan)


def expect_directions(solver: Solver, loop: Loop, steps: int, recipes: tuple[Recipe, ...]) -> None:
    """One of the recipes must give them all. The function is strictly convex, so no pair is skipped."""
    path: Matrix = loop.path(solver, steps + 1, tol=1e-5)[: steps + 1]
    expect_above(len(path) - 1, 2, "loop-too-few-steps")
    moves, gradients = np.diff(path, axis=0), np.array([loop.gradient(x) for x in path])
    pairs = list(zip(moves, np.diff(gradients, axis=0), strict=True))
    options = [
        [-gradients[0], *(_direction(gradients[k], *recipe(pairs[:k])) for k in range(1, len(moves)))]
        for recipe in recipes
    ]
    expect_along(path, min(options, key=lambda each: sum(map(angle, moves, each))), "other-direction")


def add_search_checks(algorithm: Algorithm, **options: int) -> Check:
    """Returns the one that shows a basically working method."""
    gentle = Problem("gentle bowl", lambda x: Bowl.f(x) / 4, lambda x: Bowl.gradient(x) / 4)
    works = add_open_loop_checks(algorithm, searching(gentle, np.array([2.0, 0, 1]), **options))

    @algorithm.check(points=2, after=works)
    def lowers_f_at_each_step(solver: Solver) -> None:
        values = [
            Bowl.f(x) for x in searching(Bowl, np.array([3.0, 1, 0]), **options).path(solver, 4, tol=1e-3)
        ]
        for k in range(1, len(values)):
            expect(values[k] <= values[k - 1], "value-rises", k=k, before=values[k - 1], after=values[k])

    return works
