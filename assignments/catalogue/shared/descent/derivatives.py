"""J, its gradient and its Hessian, against the manifest's formula and its derivatives."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from grader.author import expect_close, say
from grader.author.free_form import FreeFormula
from reference.problems.base import Problem

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# Finite differences are this accurate; no slip in a formula is.
_TOLERANCES = (1e-7, 5e-4, 5e-4)
_POINTS = ((1.0, 0.5), (-0.7, 2.0), (-1.5, -2.2))


def public_points(size: int) -> list[list[float]]:
    return [[point[axis % 2] - 0.1 * (axis // 2) for axis in range(size)] for point in _POINTS]


def _entry(axes: Sequence[int]) -> str:
    names = [f"∂x{axis + 1}".translate(_LOWERED) for axis in axes]
    if len(names) < 2:
        return f"∂J/{names[0]}" if names else "J"
    return f"∂²J/{names[0]}{'²' if names[0] == names[1] else names[1]}"


def expect_formula(function: FreeFormula, problem: Problem, order: int, points: ArrayLike) -> None:
    exact = (problem.f, problem.gradient, problem.hessian)[order]
    for point, seen in zip(np.asarray(points), function.at(points), strict=True):
        expected = np.ravel(exact(point))
        worst = int(np.argmax(np.abs(seen - expected)))  # a NaN comes first
        is_opposite = abs(seen[worst] + expected[worst]) < 1e-5 * abs(expected[worst])
        shape = (len(point),) * order
        expect_close(
            seen.reshape(shape),
            expected.reshape(shape),
            "wrong-value",
            tolerance=_TOLERANCES[order],
            mistake="wrong-derivative" if order else "wrong-objective",
            point=point,
            entry=_entry([int(axis) for axis in np.unravel_index(worst, shape)]),
            yours=seen[worst],
            right=expected[worst],
            clue=say("opposite-sign") if is_opposite else "",
        )
