"""The Wolfe conditions, and the searches that meet them."""

import math
from collections.abc import Callable

import numpy as np

from reference.frame.arrays import norm, require_between
from reference.frame.loop import StepRule
from reference.frame.point import Line
from reference.frame.result import Breakdown, Status
from reference.line_search.simple import unit_step

MAX_TRIALS = 200
MAX_BACKTRACKS = 100_000
ROUNDING = 1e-13  # values of f that agree to this, relatively, cannot be ranked


def sufficient_decrease(line: Line, step: float, c1: float = 1e-4) -> bool:
    """Armijo: φ(σ) ≤ φ(0) + c1 σ φ'(0)."""
    return line.value(step) <= line.value(0) + c1 * step * line.slope(0)


def curvature_condition(line: Line, step: float, c2: float = 0.9) -> bool:
    """φ'(σ) ≥ c2 φ'(0)."""
    return line.slope(step) >= c2 * line.slope(0)


def strong_curvature_condition(line: Line, step: float, c2: float = 0.9) -> bool:
    """|φ'(σ)| ≤ c2 |φ'(0)|."""
    return abs(line.slope(step)) <= c2 * abs(line.slope(0))


def satisfies_wolfe(line: Line, step: float, c1: float = 1e-4, c2: float = 0.9) -> bool:
    return sufficient_decrease(line, step, c1) and curvature_condition(line, step, c2)


def satisfies_strong_wolfe(line: Line, step: float, c1: float = 1e-4, c2: float = 0.9) -> bool:
    return sufficient_decrease(line, step, c1) and strong_curvature_condition(line, step, c2)


def backtracking_step(initial: float = 1.0, rho: float = 0.5, c1: float = 1e-4) -> StepRule:
    """σ ← ρσ, from `initial`, until the decrease is sufficient."""
    require_between(0, math.inf, initial=initial)
    require_between(0, 1, rho=rho, c1=c1)

    def rule(line: Line) -> float:
        require_descent(line)
        step = initial
        for _ in range(MAX_BACKTRACKS):
            if np.array_equal(line.point(step).x, line.origin.x):
                break
            if sufficient_decrease(line, step, c1):
                return step
            step *= rho
        raise Breakdown(Status.STALLED)

    return rule


def wolfe_step(c1: float = 1e-4, c2: float = 0.9, guess: StepRule = unit_step) -> StepRule:
    """A step that meets the Wolfe conditions; `guess` gives the first trial."""
    _require_constants(c1, c2)

    def accepts(line: Line, step: float) -> bool:
        # Where rounding hides the decrease, the slope shows it: on a parabola the two tests are the same.
        decreases = sufficient_decrease(line, step, c1) or line.slope(step) <= (2 * c1 - 1) * line.slope(0)
        return decreases and curvature_condition(line, step, c2)

    return lambda line: search(line, guess, c1, accepts)


def strong_wolfe_step(c1: float = 1e-4, c2: float = 0.9, guess: StepRule = unit_step) -> StepRule:
    """A step that meets the strong Wolfe conditions; `guess` gives the first trial."""
    _require_constants(c1, c2)
    return lambda line: search(line, guess, c1, lambda line, step: strong_curvature_condition(line, step, c2))


def same_decrease_guess(line: Line) -> float:
    """For a direction whose length means nothing: expect the last decrease again. At first, move by 1."""
    if line.last is None:
        return min(1.0, 1 / norm(line.direction))
    decrease = line.last.start.value - line.value(0)
    if decrease <= ROUNDING * abs(line.value(0)):
        decrease = -0.5 * float(line.last.start.gradient @ line.last.s)
    guess = 2 * decrease / -line.slope(0)
    return guess if 0 < guess < math.inf else 1.0


def require_descent(line: Line) -> None:
    if line.value(0) == -math.inf:
        raise Breakdown(Status.UNBOUNDED)
    if not (math.isfinite(line.value(0)) and math.isfinite(line.slope(0))):
        raise Breakdown(Status.NOT_FINITE)
    if line.slope(0) >= 0:
        raise Breakdown(Status.STALLED)


def search(line: Line, guess: StepRule, c1: float, accepts: Callable[[Line, float], bool]) -> float:
    """Find a step of sufficient decrease that `accepts` likes.

    φ is still falling at `low`; at `high` it is rising, too high or undefined. So a good step lies between.
    If the two meet, at a kink, a domain's edge or the limit of rounding, `low` is taken if it makes progress.
    """
    require_descent(line)
    noise = ROUNDING * abs(line.value(0))
    low, high, high_has_slope = 0.0, math.inf, False
    step = guess(line)
    for _ in range(MAX_TRIALS):
        if line.value(step) == -math.inf or line.point(step).has_run_away_from(line.origin):
            raise Breakdown(Status.UNBOUNDED)
        ceiling = min(line.value(0) + c1 * step * line.slope(0), line.value(low)) + noise
        before = low
        if not (line.value(step) <= ceiling and math.isfinite(line.slope(step))):
            high, high_has_slope = step, False
        elif accepts(line, step):
            return step
        elif line.slope(step) >= 0:
            high, high_has_slope = step, True
        else:
            low = step
        if high == math.inf:
            step = _extrapolate(line, before, low)
            continue
        step = _interpolate(line, low, high, high_has_slope)
        if any(np.array_equal(line.point(step).x, line.point(end).x) for end in (low, high)):
            break
    if line.value(low) < line.value(0) or strong_curvature_condition(line, low, 0.1):
        return low
    undefined = high < math.inf and not math.isfinite(line.value(high))
    raise Breakdown(Status.NOT_FINITE if undefined else Status.STALLED)


def _require_constants(c1: float, c2: float) -> None:
    if not 0 < c1 < c2 < 1:
        raise ValueError(f"the Wolfe constants must satisfy 0 < c1 < c2 < 1, not c1 = {c1} and c2 = {c2}")


def _extrapolate(line: Line, before: float, low: float) -> float:
    t = _cubic_minimiser(line, before, low)
    return min(max(before + t * (low - before), 1.1 * low), 100 * low) if t > 1 else 10 * low


def _interpolate(line: Line, low: float, high: float, high_has_slope: bool) -> float:
    """The minimiser of a cubic or a parabola, kept off the ends so that the interval shrinks."""
    width = high - low
    if high_has_slope:
        t = _cubic_minimiser(line, low, high)
        return low + width * (min(max(t, 0.01), 0.99) if math.isfinite(t) else 0.5)
    fall = -line.slope(low) * width
    bend = line.value(high) - line.value(low) + fall
    t = fall / (2 * bend) if bend > 0 else 0.0 if low == 0 else 0.5
    return low + width * min(max(t, 0.1), 0.5)


def _cubic_minimiser(line: Line, a: float, b: float) -> float:
    """The t such that a + t(b - a) minimises the cubic with φ's values and slopes at a and b; or nan."""
    rise, fall = line.value(b) - line.value(a), -line.slope(a) * (b - a)
    if fall <= 0:
        return math.nan
    end_slope = line.slope(b) / -line.slope(a)  # in units where the cubic is -t + pt² + qt³
    unreliable = abs(rise) <= 1e3 * ROUNDING * abs(line.value(a))
    q = 0.0 if unreliable else end_slope - 1 - 2 * rise / fall
    p = (end_slope + 1 - 3 * q) / 2
    discriminant = p * p + 3 * q
    denominator = p + math.sqrt(discriminant) if discriminant >= 0 else math.nan
    return 1 / denominator if denominator > 0 else math.nan
