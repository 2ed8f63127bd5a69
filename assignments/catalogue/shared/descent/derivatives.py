"""J, its gradient and its Hessian, against the manifest's formula and its derivatives."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import expect_close, say
from grader.author.free_form import FreeFormula
from reference.problems.base import Problem

_ENTRIES = (("J",), ("∂J/∂x₁", "∂J/∂x₂"), ("∂²J/∂x₁²", "∂²J/∂x₁∂x₂", "∂²J/∂x₂∂x₁", "∂²J/∂x₂²"))
# Finite differences are this accurate; no slip in a formula is.
_TOLERANCES = (1e-7, 5e-4, 5e-4)
_POINTS = ((1.0, 0.5), (-0.7, 2.0), (-1.5, -2.2))


def expect_formula(function: FreeFormula, problem: Problem, order: int, points: ArrayLike) -> None:
    exact = (problem.f, problem.gradient, problem.hessian)[order]
    for point, seen in zip(np.asarray(points), function.at(points), strict=True):
        expected = np.ravel(exact(point))
        worst = int(np.argmax(np.abs(seen - expected)))  # a NaN comes first
        is_opposite = abs(seen[worst] + expected[worst]) < 1e-5 * abs(expected[worst])
        shape = (2,) * order
        expect_close(
            seen.reshape(shape),
            expected.reshape(shape),
            "wrong-value",
            tolerance=_TOLERANCES[order],
            mistake="wrong-derivative" if order else "wrong-objective",
            point=point,
            entry=_ENTRIES[order][worst],
            yours=seen[worst],
            right=expected[worst],
            clue=say("opposite-sign") if is_opposite else "",
        )
