"""Optimal step of a general function: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver
from reference.problems.base import Vector

from ..optimal_descent.public import zigzag_cosines
from ..shared.own_rules import FlaggedLoop, accurate_step
from ..shared.roles import Bowl
from ..shared.steepest.hidden_general import QuarticBowl
from . import exact_step
from .public import BUDGET, comes_near_the_optimal_step, expect_flat


def expect_step(solver: Solver, rng: Generator, *, near: float, height: float, tol: float) -> None:
    bowl = QuarticBowl(rng, 4, height)
    f, grad, x = bowl.problem.f, bowl.problem.gradient, bowl.start
    d = -grad(x) * rng.uniform(0.3, 1, 4)
    d *= bowl.step(x, d) / (near * rng.uniform(0.6, 0.95))
    expect_flat(grad, x, d, solver.run(f, grad, x, d, tol, budget=BUDGET).result.number(), tol)


@exact_step.hidden_check(points=2, after=comes_near_the_optimal_step)
def finds_tiny_and_huge_steps(solver: Solver, rng: Generator) -> None:
    for near in (2e-6, 1e6):
        expect_step(solver, rng, near=near, height=1, tol=1e-6)
    expect_step(solver, rng, near=2e-6, height=1, tol=1e-10)


@exact_step.hidden_check(points=1.5, after=comes_near_the_optimal_step)
def does_not_depend_on_the_scale_of_f(solver: Solver, rng: Generator) -> None:
    for height, tol in ((1e-9, 1e-4), (1e-4, 1e-10), (1e6, 1e-10)):
        expect_step(solver, rng, near=1, height=height, tol=tol)


@exact_step.shown_inside
def is_exact_at_any_scale(descent: Solver) -> bool | None:
    for height in (1.0, 1e-4, 1e4):

        def gradient(x: Vector, height: float = height) -> Vector:
            return height * Bowl.gradient(x)

        if (
            zigzag_cosines(
                descent, FlaggedLoop((gradient, accurate_step(gradient)), Bowl.start, gradient)
            ).max()
            > 1e-3
        ):
            return None
    return True
