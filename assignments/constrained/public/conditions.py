"""The first- and second-order conditions, on examples worked by hand."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, Task, bars, expect, expect_close, say, show
from reference.problems.base import Vector

from . import kkt_residuals, second_order

PARTS = ("stationarity", "equality", "inequality", "sign", "complementarity")
NO_ROWS = np.zeros((0, 2))


def floats(*arrays: ArrayLike) -> list[Vector]:
    return [np.array(array, float) for array in arrays]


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


def expect_curvature(solver: Solver, expected: float, *arguments: ArrayLike, tol: float = 1e-8) -> None:
    seen = solver.run(*floats(*arguments), tol).result.items(2)[0].number(finite=False)
    expect(np.isclose(seen, expected, rtol=1e-7), "wrong-curvature", seen=seen, expected=expected)


@second_order.check(points=2)
def looks_only_along_the_constraint(solver: Solver) -> None:
    """The inactive inequality changes nothing here even if it is kept: that is marked elsewhere."""
    for diagonal, curvature in (([-5, 2, 7], 2), ([5, -3, 7], -3)):
        expect_curvature(solver, curvature, np.diag(diagonal), [[1, 0, 0]], [[0, 0, 1]], [0])


@second_order.check(points=2)
def gives_the_verdict(solver: Solver) -> None:
    cases = ((2e-3, "minimum"), (-2e-3, "not-minimum"), (7e-4, "undecided"), (-7e-4, "undecided"))
    for curvature, expected in cases:
        arguments = floats(np.diag([5, curvature]), [[1, 0]], [[1, 0]], [0])
        seen = solver.run(*arguments, 1e-3).result.items(2)[1].word()
        expect(seen == expected, "wrong-verdict", seen=seen, expected=expected, curvature=curvature, tol=1e-3)


@second_order.check(points=1, after=looks_only_along_the_constraint)
def copes_with_no_constraint_and_with_no_freedom(solver: Solver) -> None:
    expect_curvature(solver, -1, [[1, 2], [2, 1]], NO_ROWS, NO_ROWS, [])
    expect_curvature(solver, np.inf, -np.eye(2), [[1, 0], [1, 1]], NO_ROWS, [])


@second_order.check(points=0.25, after=gives_the_verdict)
def has_the_stated_defaults(solver: Solver) -> None:
    for curvature, expected in ((2e-8, "minimum"), (7e-9, "undecided")):
        seen = solver.run(*floats(np.diag([5, curvature]), [[1, 0]], [[1, 0]], [0])).result.items(2)[1].word()
        expect(seen == expected, "wrong-verdict", seen=seen, expected=expected, curvature=curvature, tol=1e-8)


def add_argument_check(task: Task, *arguments: ArrayLike) -> None:
    @task.check(points=0.5, after=task.checks[0])
    def leaves_its_arguments_alone(solver: Solver) -> None:
        changed = solver.run(*arguments).changed
        expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))


add_argument_check(kkt_residuals, *floats([1, 2], [-1], [[1, 1]], [-2, 1], np.eye(2), [2], [-3, 1]))
add_argument_check(second_order, *floats([[1, 2], [2, 1]], [[1, 3]], [[1, 1]], [1e-9]), 1e-8)
