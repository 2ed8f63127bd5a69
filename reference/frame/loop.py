"""The generic descent method: x ← x + σd, with d from a direction rule and σ from a step rule.

A direction rule gets the point and the last move. That move is None at the start of a run, which is
when a rule with a memory clears it.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from reference.frame.arrays import all_finite, as_vector, require_limits
from reference.frame.point import Line, Move, Point, Projection
from reference.frame.result import Breakdown, Result, Status
from reference.frame.stopping import DirectionRule, State, StopRule, small_gradient
from reference.problems.base import Problem, Vector

StepRule: TypeAlias = Callable[[Line], float]


class Options(TypedDict, total=False):
    """The keywords that every solver built on `descend` takes."""

    tol: float
    max_iter: int
    stop: StopRule
    callback: Callable[[Point], object] | None
    keep_iterates: bool
    restart_on_stall: bool


@dataclass(frozen=True)
class _Settings:
    tol: float = 1e-6
    max_iter: int = 1000
    stop: StopRule = small_gradient
    callback: Callable[[Point], object] | None = None
    keep_iterates: bool = True
    restart_on_stall: bool = False
    projection: Projection | None = None
    may_pause: bool = False


def descend(
    problem: Problem,
    x0: ArrayLike,
    direction: DirectionRule,
    step: StepRule,
    *,
    projection: Projection | None = None,
    may_pause: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Iterate until `stop(state, tol)` holds, for at most `max_iter` iterations.

    `callback` gets each new Point and may raise StopIteration. Without `keep_iterates` the result holds
    only the first and last points. With `restart_on_stall`, rules that find no step get a second try with
    their memory cleared. `projection` is applied to each new point. With `may_pause`, a zero direction is
    an iteration that stays in place, as when momentum cancels the gradient, and not a stall.
    """
    if unknown := set(options) - Options.__optional_keys__:
        raise TypeError(f"unknown option {min(unknown)!r}; choose among {', '.join(Options.__annotations__)}")
    settings = _Settings(**options, projection=projection, may_pause=may_pause)
    require_limits(settings.tol, settings.max_iter)
    run = _Run(State(Point(problem, as_vector(x0, "x0")), None, direction), direction, step, settings)
    with np.errstate(all="ignore"):
        try:
            status = run.finish()
        except Breakdown as breakdown:
            status = breakdown.status
        return run.result(status)


class _Run:
    def __init__(self, state: State, direction: DirectionRule, step: StepRule, settings: _Settings) -> None:
        self.start = state.point
        self.state = state
        self.direction = direction
        self.step = step
        self.settings = settings
        self.iterates: list[Vector] = [state.point.x]
        self.iterations = 0

    def finish(self) -> Status:
        while all_finite(self.state.point.x) and all_finite(self.state.point.gradient):
            if self.settings.stop(self.state, self.settings.tol):
                return Status.CONVERGED
            if self.iterations >= self.settings.max_iter:
                return Status.MAX_ITERATIONS
            self._record(self._next_move())
            self._notify()
            if self.state.point.has_run_away_from(self.start):
                return Status.UNBOUNDED
        return Status.NOT_FINITE

    def result(self, status: Status) -> Result:
        point = self.state.point
        if not all_finite(point.x):
            value, gradient = math.nan, np.full_like(point.x, math.nan)
        else:
            value, gradient = point.value, point.gradient
        if value == -math.inf:
            status = Status.UNBOUNDED
        elif status is Status.CONVERGED and not math.isfinite(value):
            status = Status.NOT_FINITE
        return Result(status, np.array(self.iterates), self.iterations, value, gradient, point.counts)

    def _next_move(self) -> Move:
        try:
            return self._move(self.state)
        except Breakdown as breakdown:
            if breakdown.status is Status.STALLED and self.settings.restart_on_stall and self.state.last:
                return self._move(State(self.state.point, None, self.direction))
            raise

    def _move(self, state: State) -> Move:
        line = Line(state.point, state.direction, state.last, self.settings.projection)
        if not all_finite(line.direction):
            raise Breakdown(Status.NOT_FINITE)
        if line.direction.any():
            step = self.step(line)
        elif state.point.gradient.any() and not self.settings.may_pause:
            raise Breakdown(Status.STALLED)
        else:
            step = 1.0  # there is nothing to search
        end = line.point(step)
        if not all_finite(end.x):
            raise Breakdown(Status.NOT_FINITE)
        return Move(line.origin, line.direction, step, end)

    def _record(self, move: Move) -> None:
        self.state = State(move.end, move, self.direction)
        if not self.settings.keep_iterates:
            del self.iterates[1:]
        self.iterates.append(move.end.x)
        self.iterations += 1

    def _notify(self) -> None:
        if self.settings.callback is not None:
            try:
                self.settings.callback(self.state.point)
            except StopIteration:
                raise Breakdown(Status.INTERRUPTED) from None
