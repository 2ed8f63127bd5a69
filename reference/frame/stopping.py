"""The course's three stopping rules. The same method gets a different count under each."""

from collections.abc import Callable
from typing import TypeAlias

from reference.frame.arrays import norm
from reference.frame.point import Move, Point
from reference.problems.base import Vector

DirectionRule: TypeAlias = Callable[[Point, Move | None], Vector]


class State:
    """Where a run stands: its point, the move that led there, and the direction that it would take next."""

    def __init__(self, point: Point, last: Move | None, rule: DirectionRule) -> None:
        self.point = point
        self.last = last
        self._rule = rule
        self._direction: Vector | None = None

    @property
    def direction(self) -> Vector:
        if self._direction is None:
            self._direction = self._rule(self.point, self.last)
        return self._direction


StopRule: TypeAlias = Callable[[State, float], bool]


def small_gradient(state: State, tol: float) -> bool:
    """‖∇f(x_k)‖ ≤ tol."""
    return norm(state.point.gradient) <= tol


def small_step(state: State, tol: float) -> bool:
    """‖x_k - x_(k-1)‖ ≤ tol. It holds neither before the first iteration nor after a refused step."""
    return state.last is not None and state.last.step != 0 and norm(state.last.s) <= tol


def small_direction(state: State, tol: float) -> bool:
    """‖d_k‖ ≤ tol."""
    return norm(state.direction) <= tol
