"""The method in general: the checks that students can run."""

from itertools import pairwise

import numpy as np

from grader.author import (
    Loop,
    Run,
    Solver,
    add_loop_checks,
    expect_above,
    expect_below,
    expect_close,
)
from reference.measures import cosines
from reference.problems.base import Vector

from ..shared.own_rules import FlaggedLoop, accurate_step, add_flag_check, expect_along, own_path
from ..shared.roles import Bowl
from ..shared.steepest.loop import BOWL, add_zigzag_checks, path_of
from ..shared.steepest.quadratics import show_angles
from ..shared.steepest.step import X, grad
from . import optimal_descent


def zigzag_step(x: Vector, d: Vector) -> float:
    return 2 / 11


def with_a_given_step(solver: Solver, x0: Vector, *limits: float) -> Run:
    return solver.run(BOWL.gradient, zigzag_step, x0, *limits, budget=5000)


general_works = add_zigzag_checks(optimal_descent, with_a_given_step)


@optimal_descent.check(points=4, after=general_works)
def asks_for_a_step_at_each_iterate(solver: Solver) -> None:
    def step(x: Vector, d: Vector) -> float:
        """Not optimal, but it changes with both x and d."""
        return float(1 / (10 + x @ x + abs(d[0])))

    run = solver.run(grad, step, X, 1e-9, 4, budget=5000)
    path = path_of(run, 2)[:4]
    expect_above(len(path) - 1, 2, "too-few-steps")
    for x, following in pairwise(path):
        expect_close(following, x - step(x, -grad(x)) * grad(x), "wrong-move", x=x)


def best_step(x: Vector, d: Vector) -> float:
    return accurate_step(Bowl.gradient)(x, d)


OWN_STEP = FlaggedLoop((Bowl.gradient, best_step), Bowl.start, Bowl.gradient)
own_works = add_loop_checks(optimal_descent, OWN_STEP, own="step")
add_flag_check(optimal_descent, OWN_STEP, "step", own_works)


def zigzag_cosines(solver: Solver, loop: Loop) -> Vector:
    """Of each step with the gradient at its end."""
    path = own_path(solver, loop, 4)
    expect_along(path, [-loop.gradient(x) for x in path], "other-direction")
    ends = zip(np.diff(path, axis=0), path[1:], strict=True)
    return np.array([abs(cosines([step, loop.gradient(x)])[0]) for step, x in ends])


@optimal_descent.check(points=7, after=own_works, own="step", harm="answer")
def takes_its_own_optimal_steps(solver: Solver) -> None:
    """Its own search is only as accurate as it chooses."""
    angles = zigzag_cosines(solver, OWN_STEP)
    if angles.max() > 0.02:
        show_angles(own_path(solver, OWN_STEP, 4))
    k = int(np.argmax(angles))
    expect_below(angles, 0.02, "not-orthogonal", k=k, next=k + 1)
