"""A method that moves the multipliers, on the lab's quadratic programme."""

import numpy as np

from grader.author import Solver

from ..duality.ascent import Ascent
from .stated import Stated, require

_QUICK = 200  # iterations, within which the method must converge for that to be asked


def expect_ascent(solver: Solver, stated: Stated, kind: str, rho: float) -> None:
    (H, _), (rows, sides), x = stated.quadratic(), stated.rows(kind), stated.known("minimiser")
    require(stated.has("multipliers"), "its active constraints are not independent")
    ascent = Ascent(H, rows, x, stated.known("multipliers"), sides - rows @ x, rho, kind == "=")
    steps = [np.zeros(len(rows))]
    for _ in range(_QUICK):
        steps.append(ascent.following(steps[-1]))
    # A test on the change in x may rightly stop a run whose multipliers still move.
    moves = np.diff([ascent.point(each) for each in steps[:5]], axis=0)
    require(np.linalg.norm(moves, axis=1).min() > 1e-9, "the multipliers stop moving at once")
    ascent.expect_iteration(solver, 2)
    if np.abs(steps[-1] - ascent.multipliers).max() < 1e-8:
        ascent.expect_solved(solver)
