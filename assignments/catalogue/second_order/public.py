"""Second-order test: the checks that students can run."""

import re

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Run, Solver, expect

from ..shared.constraints.conditions import NO_ROWS, add_argument_check, floats
from . import second_order


def verdict_of(run: Run) -> str:
    """In the statement's words, however it is spelt, in French too."""
    word = run.result.items(2)[1].word()
    spellings = {
        "undecided": "ind[eé]|undec|inconc|ind[eé]term|concl|dout|d[eé]g[eé]n",
        "not-minimum": r"not|non|pas|selle|saddle|maximum",
        "minimum": "minim",
    }
    return next((verdict for verdict, pattern in spellings.items() if re.search(pattern, word.lower())), word)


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
        seen = verdict_of(solver.run(*arguments, 1e-3))
        expect(seen == expected, "wrong-verdict", seen=seen, expected=expected, curvature=curvature, tol=1e-3)


@second_order.check(points=1, after=looks_only_along_the_constraint)
def copes_with_no_constraint_and_with_no_freedom(solver: Solver) -> None:
    expect_curvature(solver, -1, [[1, 2], [2, 1]], NO_ROWS, NO_ROWS, [])
    expect_curvature(solver, np.inf, -np.eye(2), [[1, 0], [1, 1]], NO_ROWS, [])


@second_order.check(points=0.25, after=gives_the_verdict)
def has_the_stated_defaults(solver: Solver) -> None:
    solver.require_declared()
    for curvature, expected in ((2e-8, "minimum"), (7e-9, "undecided")):
        seen = verdict_of(solver.run(*floats(np.diag([5, curvature]), [[1, 0]], [[1, 0]], [0])))
        expect(seen == expected, "wrong-verdict", seen=seen, expected=expected, curvature=curvature, tol=1e-8)


add_argument_check(second_order, *floats([[1, 2], [2, 1]], [[1, 3]], [[1, 1]], [1e-9]), 1e-8)
