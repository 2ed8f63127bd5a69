"""Gradient methods: d = -∇f, with a fixed, an adaptive or the optimal step."""

from dataclasses import replace
from typing import Unpack

from numpy.typing import ArrayLike

from reference.frame.arrays import norm
from reference.frame.loop import Options, StepRule, descend
from reference.frame.point import Line, Move, Point
from reference.frame.result import Result, Status
from reference.frame.stopping import small_step
from reference.line_search.exact import exact_step
from reference.line_search.simple import constant_step, halving_step
from reference.problems.base import Problem, Vector


def steepest_direction(point: Point, last: Move | None) -> Vector:
    """d = -∇f."""
    return -point.gradient


def fixed_step(problem: Problem, x0: ArrayLike, alpha: float, **options: Unpack[Options]) -> Result:
    """x ← x - α∇f(x), until the step is no longer than `tol`."""
    options.setdefault("stop", small_step)
    return descend(problem, x0, steepest_direction, constant_step(alpha), **options)


def adaptive_step(problem: Problem, x0: ArrayLike, alpha: float, **options: Unpack[Options]) -> Result:
    """As `fixed_step`, but α is halved, for good, whenever f would not strictly decrease.

    When no halving lowers f, the run has converged if the step first tried was within `tol`; else it stalls.
    """
    stop, tol = options.setdefault("stop", small_step), options.setdefault("tol", 1e-6)
    halve = halving_step(alpha)

    def step(line: Line) -> float:
        nonlocal alpha
        alpha = halve(line)
        return alpha

    result = descend(problem, x0, steepest_direction, step, **options)
    if result.status is Status.STALLED and stop is small_step and alpha * norm(result.gradient) <= tol:
        return replace(result, status=Status.CONVERGED)
    return result


def optimal_step(
    problem: Problem, x0: ArrayLike, *, step: StepRule = exact_step, **options: Unpack[Options]
) -> Result:
    """GradOpt: minimise f along -∇f at each iteration. `quadratic_step` is the closed form on a quadratic."""
    return descend(problem, x0, steepest_direction, step, **options)
