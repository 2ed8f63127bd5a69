"""Conjugate gradients on any function: d⁺ = -∇f⁺ + βd."""

from collections.abc import Callable
from typing import TypeAlias, Unpack

from numpy.typing import ArrayLike

from reference.frame.loop import Options, StepRule, descend
from reference.frame.point import Move, Point
from reference.frame.result import Result
from reference.frame.stopping import DirectionRule, small_direction
from reference.line_search.simple import quadratic_step
from reference.line_search.wolfe import same_decrease_guess, strong_wolfe_step
from reference.problems.base import Problem, Vector

Beta: TypeAlias = Callable[[Vector, Vector], float]

_WOLFE = strong_wolfe_step(c2=0.1, guess=same_decrease_guess)  # c2 < ½ makes Fletcher-Reeves descend


def fletcher_reeves_beta(gradient: Vector, before: Vector) -> float:
    """β = ‖g⁺‖² / ‖g‖²."""
    return float(gradient @ gradient / (before @ before))


def polak_ribiere_beta(gradient: Vector, before: Vector) -> float:
    """β = g⁺ᵀ(g⁺ - g) / ‖g‖², which may be negative."""
    return float(gradient @ (gradient - before) / (before @ before))


def conjugate_direction(beta: Beta, restart: int | None = None) -> DirectionRule:
    """d = -∇f + βd, but -∇f at every `restart`-th iteration and whenever that d does not descend."""
    if restart is not None and restart < 1:
        raise ValueError(f"restart must be at least 1, not {restart}")
    iteration = 0

    def rule(point: Point, last: Move | None) -> Vector:
        nonlocal iteration
        iteration = 0 if last is None else iteration + 1
        if last is None or (restart is not None and iteration % restart == 0):
            return -point.gradient
        d = -point.gradient + beta(point.gradient, last.start.gradient) * last.direction
        return d if d @ point.gradient < 0 else -point.gradient

    return rule


def fletcher_reeves(
    problem: Problem,
    x0: ArrayLike,
    *,
    restart: int | None = None,
    step: StepRule = _WOLFE,
    **options: Unpack[Options],
) -> Result:
    options.setdefault("restart_on_stall", True)
    return descend(problem, x0, conjugate_direction(fletcher_reeves_beta, restart), step, **options)


def polak_ribiere(
    problem: Problem,
    x0: ArrayLike,
    *,
    restart: int | None = None,
    step: StepRule = _WOLFE,
    **options: Unpack[Options],
) -> Result:
    options.setdefault("restart_on_stall", True)
    return descend(problem, x0, conjugate_direction(polak_ribiere_beta, restart), step, **options)


def grad_conj(problem: Problem, x0: ArrayLike, **options: Unpack[Options]) -> Result:
    """GradConj, for a quadratic: the closed-form step, a gradient computed afresh, and a stop on ‖d‖."""
    options.setdefault("stop", small_direction)
    return descend(problem, x0, conjugate_direction(fletcher_reeves_beta), quadratic_step, **options)
