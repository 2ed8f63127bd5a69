"""Golden section: the checks that students can run."""

import math

from grader.author import Run, Solver, expect, expect_above, expect_below, expect_close, line, show

from ..shared.lines.golden import BUDGET, FAR, MINIMISER, errors_so_far, far_valley, valley
from . import golden_section

TAU = 0.6180339887498949


def interval(run: Run) -> tuple[float, float]:
    low, high = (end.number() for end in run.result.items(2))
    return low, high


def reductions(run: Run, length: float) -> float:
    """How many times `length` must be multiplied by τ to give that of the returned interval."""
    low, high = interval(run)
    return math.log(min(max((high - low) / length, 1e-17), 1e17), TAU)


def expect_enclosed(run: Run, a: float, b: float, minimiser: float) -> None:
    low, high = interval(run)
    holds = low - 1e-9 <= minimiser <= high + 1e-9
    expect(holds, "minimum-lost", a=a, b=b, low=low, high=high, minimiser=minimiser)


@golden_section.check(points=2, harm="answer")
def encloses_the_minimum(solver: Solver) -> None:
    run = solver.run(valley, 0.0, 3.0, 1e-3, budget=BUDGET)
    expect_enclosed(run, 0, 3, MINIMISER)
    low, high = interval(run)
    expect_below(high - low, 0.01, "interval-far-too-long", tol=1e-3)


@golden_section.check(points=2, after=encloses_the_minimum)
def shrinks_by_the_golden_ratio(solver: Solver) -> None:
    run = solver.run(valley, 0.0, 3.0, 1e-3, budget=BUDGET)
    tried = run.points(valley)
    for number, point in enumerate(run.reference.points(valley)[:8], 1):
        nearest = min(tried, key=lambda each: abs(each - point), default=math.nan)
        expect_close(nearest, point, "point-not-golden", tolerance=1e-5, number=number)
    steps = reductions(run, 3)
    expect(abs(steps - round(steps)) < 0.01, "length-not-golden", steps=steps)


@golden_section.check(points=3, after=encloses_the_minimum)
def evaluates_once_a_reduction(solver: Solver) -> None:
    run = solver.run(valley, 0.0, 3.0, 1e-5, budget=BUDGET)
    show(
        "golden-errors",
        line(*errors_so_far(run.reference, valley, MINIMISER), "reference"),
        line(*errors_so_far(run, valley, MINIMISER), "student", markers=True),
        log_y=True,
    )
    steps = max(round(reductions(run, 3)), 0)
    expect_below(run.count(valley), steps + 5, "too-many-evaluations", mistake="values-not-kept", steps=steps)


@golden_section.check(points=1, after=encloses_the_minimum)
def stops_at_the_first_short_interval(solver: Solver) -> None:
    # Each tolerance lies midway between two successive lengths, so rounding cannot change the count.
    for phi, a, tol in ((valley, 0.0, 0.21), (far_valley, FAR, 0.0045), (valley, 0.0, 1.4e-5)):
        low, high = interval(solver.run(phi, a, a + 3, tol, budget=BUDGET))
        expect_below(high - low, tol, "interval-too-long", a=a, b=a + 3, tol=tol)
        expect_above(high - low, 0.61 * tol, "interval-too-short", a=a, b=a + 3, tol=tol)


@golden_section.check(points=0.25, after=stops_at_the_first_short_interval)
def keeps_an_interval_that_is_short_enough(solver: Solver) -> None:
    for tol in (3.1, 3.0):
        seen = interval(solver.run(valley, 0.0, 3.0, tol, budget=BUDGET))
        expect_close(seen, (0, 3), "short-interval-changed", mistake="needless-reduction", tol=tol)
