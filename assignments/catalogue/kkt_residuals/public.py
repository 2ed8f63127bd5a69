"""KKT residuals: the checks that students can run."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, bars, expect_close, say, show
from reference.problems.base import Vector

from ..shared.constraints.conditions import NO_ROWS, add_argument_check, floats
from . import kkt_residuals

PARTS = ("stationarity", "equality", "inequality", "sign", "complementarity")


def residuals(solver: Solver, *arguments: ArrayLike) -> Vector:
    return np.array([part.number() for part in solver.run(*floats(*arguments)).result.items(5)])


def expect_residuals(seen: Vector, expected: ArrayLike) -> None:
    for part, value, right in zip(PARTS, seen, np.asarray(expected), strict=True):
        expect_close(value, right, "wrong-residual", part=say(part))


@kkt_residuals.check(points=2)
def measures_each_condition(solver: Solver) -> None:
    seen, expected = (
        residuals(solver, [1, 2], [0.5], [[1, 1]], [2], [[1, 0]], [2], [-1.5]),
        [4, 0.5, 2, 1.5, 3],
    )
    show("residuals", bars(seen, "student"), bars(expected, "reference"), x_names=PARTS)
    expect_residuals(seen, expected)


@kkt_residuals.check(points=1.5)
def vanishes_at_a_kkt_point(solver: Solver) -> None:
    seen = residuals(solver, [-3, -1], [0], [[1, 1]], [0, -2], [[1, 0], [1, -1]], [1], [2, 0])
    expect_residuals(seen, np.zeros(5))


@kkt_residuals.check(points=1)
def copes_without_constraints(solver: Solver) -> None:
    cases: tuple[tuple[ArrayLike, ...], ...] = (
        ([3, 0], [], NO_ROWS, [], NO_ROWS, [], []),
        ([1, 0], [0], [[1, 0]], [], NO_ROWS, [2], []),
        ([1, 0], [], NO_ROWS, [0], [[1, 0]], [], [2]),
    )
    for arguments in cases:
        expect_residuals(residuals(solver, *arguments), [3, 0, 0, 0, 0])


add_argument_check(kkt_residuals, *floats([1, 2], [-1], [[1, 1]], [-2, 1], np.eye(2), [2], [-3, 1]))
