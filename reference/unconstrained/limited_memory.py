"""L-BFGS: BFGS's direction from the last few pairs s = x⁺ - x, y = ∇f⁺ - ∇f, with no matrix."""

from collections import deque
from collections.abc import Callable, Sequence
from typing import TypeAlias, Unpack

from numpy.typing import ArrayLike

from reference.frame.arrays import as_vector
from reference.frame.loop import Options, StepRule, descend
from reference.frame.point import Line, Move, Point
from reference.frame.result import Result
from reference.line_search.wolfe import same_decrease_guess, strong_wolfe_step
from reference.problems.base import Problem, Vector

Scaling: TypeAlias = Callable[[Vector, Vector], float]


def two_loop(gradient: ArrayLike, pairs: Sequence[tuple[Vector, Vector]], gamma: float = 1.0) -> Vector:
    """H∇f, where H is γI after BFGS's update by each pair (s, y), the oldest first."""
    q, weights = as_vector(gradient, "the gradient"), []
    for s, y in reversed(pairs):
        weights.append(s @ q / (s @ y))
        q -= weights[-1] * y
    q *= gamma
    for s, y in pairs:
        q += (weights.pop() - y @ q / (s @ y)) * s
    return q


def secant_scaling(s: Vector, y: Vector) -> float:
    """γ = sᵀy/yᵀy, for the newest pair."""
    return float(s @ y / (y @ y))


def no_scaling(s: Vector, y: Vector) -> float:
    """γ = 1: the directions are BFGS's until a pair is forgotten."""
    return 1.0


class LimitedMemoryDirection:
    """d = -H∇f. A pair with sᵀy ≤ 0, which no Wolfe step gives, is passed over."""

    def __init__(self, memory: int = 10, scaling: Scaling = secant_scaling) -> None:
        if memory < 1:
            raise ValueError(f"memory must be at least 1, not {memory}")
        self.pairs: deque[tuple[Vector, Vector]] = deque(maxlen=memory)
        self.scaling = scaling

    def __call__(self, point: Point, last: Move | None) -> Vector:
        if last is None:
            self.pairs.clear()
        elif last.s @ last.y > 0:
            self.pairs.append((last.s, last.y))
        gamma = self.scaling(*self.pairs[-1]) if self.pairs else 1.0
        return -two_loop(point.gradient, self.pairs, gamma)


def lbfgs(
    problem: Problem,
    x0: ArrayLike,
    *,
    memory: int = 10,
    scaling: Scaling = secant_scaling,
    step: StepRule | None = None,
    **options: Unpack[Options],
) -> Result:
    options.setdefault("restart_on_stall", True)
    direction = LimitedMemoryDirection(memory, scaling)
    return descend(problem, x0, direction, step or strong_wolfe_step(guess=_guess), **options)


def _guess(line: Line) -> float:
    """σ = 1, once a pair has given the direction its scale."""
    return same_decrease_guess(line) if line.last is None else 1.0
