"""Searches on a function of one variable that use its values only."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from reference.frame.arrays import require_between, require_limits
from reference.frame.point import as_number
from reference.frame.result import Breakdown, Status

Function: TypeAlias = Callable[[float], float]

GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class ScalarResult:
    """`intervals` holds the first interval, then the one left by each iteration."""

    status: Status
    x: float
    value: float
    intervals: tuple[tuple[float, float], ...]
    evaluations: int

    @property
    def iterations(self) -> int:
        return len(self.intervals) - 1

    @property
    def converged(self) -> bool:
        return self.status is Status.CONVERGED


class _Search:
    """An interval that shrinks, and the values met so far. NaN ranks above every number."""

    def __init__(self, phi: Function, a: float, b: float, tol: float, max_iter: int) -> None:
        require_limits(tol, max_iter)
        if not -math.inf < a < b < math.inf:
            raise ValueError(f"the interval must be finite with a < b, not [{a}, {b}]")
        self.phi, self.tol, self.max_iter = phi, tol, max_iter
        self.values: dict[float, float] = {}
        self.intervals = [(float(a), float(b))]

    def value(self, x: float) -> float:
        if x not in self.values:
            self.values[x] = as_number(self.phi(x))
        return self.values[x]

    def rank(self, x: float) -> float:
        return math.inf if math.isnan(self.value(x)) else self.value(x)

    def narrow(self) -> bool:
        a, b = self.intervals[-1]
        return b - a <= max(self.tol, 8 * math.ulp(max(abs(a), abs(b))))

    def goes_on(self) -> bool:
        return not self.narrow() and len(self.intervals) <= self.max_iter

    def result(self, x: float) -> ScalarResult:
        value = self.value(x)
        status = Status.CONVERGED if self.narrow() else Status.MAX_ITERATIONS
        if not math.isfinite(value):
            status = Status.UNBOUNDED if value < 0 else Status.NOT_FINITE
        return ScalarResult(status, x, value, tuple(self.intervals), len(self.values))


def bracket_minimum(phi: Function, step: float = 1.0) -> tuple[float, float, float]:
    """0 ≤ a < b < c with φ(b) < φ(a) and φ(b) ≤ φ(c), by halving or doubling `step`.

    Raises Breakdown if φ never falls below φ(0), or never stops falling.
    """
    require_between(0, math.inf, step=step)
    start, a, b = phi(0.0), 0.0, step
    if not math.isfinite(start):
        raise Breakdown(Status.NOT_FINITE)
    while not (lowest := phi(b)) < start:
        b /= 2
        if b <= 1e-40 * step:
            raise Breakdown(Status.STALLED)
    if b < step:
        return a, b, 2 * b
    while lowest > -math.inf and b < 1e40 * step:
        if not (following := phi(2 * b)) < lowest:
            return a, b, 2 * b
        a, b, lowest = b, 2 * b, following
    raise Breakdown(Status.UNBOUNDED)


def golden_section(phi: Function, a: float, b: float, tol: float = 1e-8, max_iter: int = 500) -> ScalarResult:
    """The minimum of a unimodal φ on [a, b]. An iteration costs one value and keeps 0.618 of it."""
    search = _Search(phi, a, b, tol, max_iter)
    left, right = b - GOLDEN * (b - a), a + GOLDEN * (b - a)
    while search.goes_on():
        if search.rank(left) <= search.rank(right):
            b, right = right, left
            left = b - GOLDEN * (b - a)
        else:
            a, left = left, right
            right = a + GOLDEN * (b - a)
        search.intervals.append((a, b))
    return search.result(min(left, right, key=search.rank))


def parabola_vertex(points: Sequence[tuple[float, float]]) -> float:
    """Where the parabola through three points (x, φ(x)) is lowest; nan if it has no minimum."""
    (a, fa), (b, fb), (c, fc) = points
    if len({a, b, c}) < 3:
        return math.nan
    slope = (fb - fa) / (b - a)
    bend = ((fc - fb) / (c - b) - slope) / (c - a)
    return (a + b) / 2 - slope / (2 * bend) if bend > 0 else math.nan


def parabolic_search(
    phi: Function, a: float, b: float, tol: float = 1e-8, max_iter: int = 500
) -> ScalarResult:
    """The minimum of a unimodal φ on [a, b], by parabolas through the three lowest points met.

    A golden step is taken when the vertex is outside, or when three iterations have not halved the interval.
    """
    search = _Search(phi, a, b, tol, max_iter)
    best = (a + b) / 2
    lowest = [best, a, b]
    while search.goes_on():
        x = parabola_vertex([(t, search.rank(t)) for t in lowest])
        room = b - best if b - best > best - a else a - best
        earlier = search.intervals[max(0, len(search.intervals) - 4)]
        slow = len(search.intervals) > 3 and b - a > (earlier[1] - earlier[0]) / 2
        if abs(x - best) < (least := max(tol / 3, 2 * math.ulp(best))) and not slow:
            x = best + math.copysign(least, room)
        elif slow or not a < x < b:
            x = best + (1 - GOLDEN) * room
        lowest = sorted({*lowest, x}, key=search.rank)[:3]
        if search.rank(x) < search.rank(best):
            best, x = x, best
        a, b = (x, b) if x < best else (a, x)
        search.intervals.append((a, b))
    return search.result(best)


def bisection(f: Function, a: float, b: float, tol: float = 1e-12, max_iter: int = 200) -> ScalarResult:
    """A point of [a, b] where the computed f changes sign."""
    search = _Search(f, a, b, tol, max_iter)
    if min(search.value(a), search.value(b)) > 0 or max(search.value(a), search.value(b)) < 0:
        raise ValueError(f"f must change sign between {a} and {b}")
    x = next((end for end in (a, b) if not abs(search.value(end)) > 0), a / 2 + b / 2)
    while search.goes_on() and not math.isnan(search.value(x)):
        if search.value(x) == 0:
            a = b = x
        elif (search.value(x) > 0) == (search.value(a) > 0):
            a = x
        else:
            b = x
        search.intervals.append((a, b))
        x = a / 2 + b / 2
    return search.result(x)
