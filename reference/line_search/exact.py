"""Step rules that minimise f along the line."""

from collections.abc import Callable

from reference.frame.loop import StepRule
from reference.frame.point import Line
from reference.line_search.scalar import Function, ScalarResult, bracket_minimum, golden_section
from reference.line_search.wolfe import (
    require_descent,
    same_decrease_guess,
    search,
    strong_curvature_condition,
)


def exact_step(line: Line) -> float:
    """A local minimiser of φ below φ(0), found by its slope: |φ'(σ)| ≤ 1e-10 |φ'(0)|, rounding allowing."""
    return search(
        line, same_decrease_guess, 0.0, lambda line, step: strong_curvature_condition(line, step, 1e-10)
    )


def searched_step(
    minimise: Callable[[Function, float, float, float], ScalarResult] = golden_section, tol: float = 1e-8
) -> StepRule:
    """Bracket a minimum of φ, then narrow it to `tol` times its size, with values of f only.

    A search that lands in a higher valley is overruled, so the step never raises f.
    """

    def rule(line: Line) -> float:
        require_descent(line)
        a, b, c = bracket_minimum(line.value, same_decrease_guess(line))
        return min(b, minimise(line.value, a, c, tol * c).x, key=line.value)

    return rule
