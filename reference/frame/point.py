"""A problem seen from one point or along one line. Each quantity is evaluated at most once, and counted."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import as_floats, as_square, as_vector, norm
from reference.frame.result import Breakdown, Counts, Status
from reference.problems.base import Matrix, Problem, Vector

Projection: TypeAlias = Callable[[Vector], Vector]


class Point:
    def __init__(self, problem: Problem, x: Vector, counts: Counts | None = None) -> None:
        self.problem = problem
        self.x = x
        self.counts = Counts() if counts is None else counts
        self._value: float | None = None
        self._gradient: Vector | None = None
        self._hessian: Matrix | None = None

    def moved_to(self, x: Vector) -> "Point":
        return Point(self.problem, x, self.counts)

    @property
    def value(self) -> float:
        if self._value is None:
            self.counts.f += 1
            self._value = as_number(self._call(self.problem.f, ()))
        return self._value

    @property
    def gradient(self) -> Vector:
        if self._gradient is None:
            self.counts.gradient += 1
            n = len(self.x)
            self._gradient = as_vector(self._call(self.problem.gradient, (n,)), "the gradient", n)
        return self._gradient

    @property
    def hessian(self) -> Matrix:
        if self._hessian is None:
            self.counts.hessian += 1
            n = len(self.x)
            self._hessian = as_square(self._call(self.problem.hessian, (n, n)), "the Hessian", n)
        if not np.isfinite(self._hessian).all():
            raise Breakdown(Status.NOT_FINITE)
        return self._hessian

    def times_hessian(self, v: Vector) -> Vector:
        if self.problem.hessian_product is None:
            return self.hessian @ v
        self.counts.hessian += 1
        product = self.problem.hessian_product(self.x.copy(), v.copy())
        return as_vector(product, "the Hessian product", len(v))

    def has_run_away_from(self, start: "Point") -> bool:
        """So far out and so far down that f is taken to be unbounded below."""
        far = norm(self.x) > 1e15 * (1 + norm(start.x))
        return far and self.value < -1e10 * (1 + abs(start.value))

    def _call(self, function: Callable[[Vector], Any], shape: tuple[int, ...]) -> Any:
        try:
            return function(self.x.copy())  # the function may write into its argument
        except OverflowError:  # `math.exp` at a far trial point
            return np.full(shape, math.nan)


def as_number(value: Any) -> float:
    if isinstance(value, float):
        return float(value)
    array = as_floats(value, "the objective's value")
    if array.size != 1:
        raise ValueError(f"the objective must return a scalar, not an array of shape {array.shape}")
    return float(array.item())


@dataclass(frozen=True, eq=False)
class Move:
    """An iteration that has been made: end.x = start.x + step * direction, before any projection."""

    start: Point
    direction: Vector
    step: float
    end: Point

    @property
    def s(self) -> Vector:
        return self.end.x - self.start.x

    @property
    def y(self) -> Vector:
        return self.end.gradient - self.start.gradient


class Line:
    """φ(σ) = f(x + σd), with the move that led to x. With a projection P, the point is P(x + σd)."""

    def __init__(
        self, origin: Point, direction: Vector, last: Move | None = None, projection: Projection | None = None
    ) -> None:
        self.projection = projection
        self.origin = origin
        self.direction = direction
        self.last = last
        self._points = {0.0: origin}

    @classmethod
    def through(cls, problem: Problem, x: ArrayLike, direction: ArrayLike) -> "Line":
        origin = as_vector(x, "x")
        return cls(Point(problem, origin), as_vector(direction, "the direction", len(origin)))

    def point(self, step: float) -> Point:
        if step not in self._points:
            x = self.origin.x + step * self.direction
            if self.projection is not None and np.isfinite(x).all():
                x = as_vector(self.projection(x), "the projection", len(x))
            self._points[step] = self.origin.moved_to(x)
        return self._points[step]

    def value(self, step: float) -> float:
        return self.point(step).value

    def slope(self, step: float) -> float:
        return float(self.point(step).gradient @ self.direction)
