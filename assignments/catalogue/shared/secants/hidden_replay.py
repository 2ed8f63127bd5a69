"""Which update a loop with rules of its own has followed."""

from collections.abc import Callable

import numpy as np

from grader.author import Loop, Solver
from reference.problems.base import Matrix, Vector
from reference.unconstrained.quasi_newton import Update, bfgs_update, dfp_update, psb_update

from ...quasi_newton.public import own_loop
from ..own_rules import angle, own_path
from ..roles import Bowl

UPDATES = (bfgs_update, dfp_update, psb_update)


def two_wells(x: Vector) -> Vector:
    """Concave about the origin, where a short step meets negative curvature."""
    return np.asarray(x**3 / 10 - np.array([0.5, 0.3, 0.2]) * x)


def directions(path: Matrix, gradient: Callable[[Vector], Vector], update: Update) -> list[Vector]:
    matrix, found = np.eye(path.shape[1]), list[Vector]()
    for x, s in zip(path, np.diff(path, axis=0), strict=False):
        g, y = gradient(x), gradient(x + s) - gradient(x)
        found.append(-np.asarray(matrix @ g if update is bfgs_update else np.linalg.lstsq(matrix, g)[0]))
        matrix = update(matrix, s, y) if y @ s > 0 else matrix
    return found


def own_runs(solver: Solver) -> list[tuple[Matrix, Loop]]:
    loops = (
        own_loop(Bowl.start, Bowl.gradient, bfgs_update),
        own_loop(np.array([0.3, -0.4, 0.5]), two_wells, bfgs_update),
        # It learns from its first step, and then must not. An accurate step would meet no negative curvature.
        Loop((two_wells, lambda x, d: 0.5, bfgs_update), np.array([0.3, -0.5, 3.4]), two_wells),
    )
    return [(own_path(solver, loop, steps), loop) for loop, steps in zip(loops, (4, 6, 5), strict=True)]


def departure(runs: list[tuple[Matrix, Loop]], update: Update) -> float:
    pairs = (
        zip(np.diff(path, axis=0), directions(path, loop.gradient, update), strict=True)
        for path, loop in runs
    )
    return max(angle(step, direction) for each in pairs for step, direction in each)


def follows(solver: Solver, update: Update) -> bool | None:
    """False if it follows another. With exact steps, BFGS and DFP cannot be told apart."""
    runs = own_runs(solver)
    followed = [each for each in UPDATES if departure(runs, each) < 1e-8]
    return None if not followed or (update in followed and len(followed) > 1) else update in followed
