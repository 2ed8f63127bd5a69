"""Which formula for β a loop with rules of its own has followed."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from grader.author import Loop, Solver
from reference import from_formula
from reference.problems.base import Matrix, Vector
from reference.unconstrained.nonlinear_cg import Beta, fletcher_reeves_beta, polak_ribiere_beta

from ...nonlinear_cg.public import own_loop
from ..own_rules import accurate_step, angle, own_path

FORMULAS = (fletcher_reeves_beta, polak_ribiere_beta)
_VALLEY = from_formula("10*(y - x^2)^2 + (1 - x)^2 + 10*(z - y^2)^2 + (1 - y)^2", ["x", "y", "z"]).gradient


def directions(
    path: Matrix, gradient: Callable[[Vector], Vector], beta: Beta, safeguard: bool = True
) -> list[Vector]:
    found = [-gradient(path[0])]
    for before, x in pairwise(path[:-1]):
        d = -gradient(x) + beta(gradient(x), gradient(before)) * found[-1]
        found.append(d if gradient(x) @ d < 0 or not safeguard else -gradient(x))
    return found


def own_runs(solver: Solver) -> list[tuple[Matrix, Loop]]:
    """In a curved valley, β may be negative, and a rough step may call for the safeguard."""
    arguments = (_VALLEY, accurate_step(_VALLEY), fletcher_reeves_beta)
    valleys = [
        Loop(arguments, np.array(x0), _VALLEY, {"restart": None}) for x0 in ([-1.2, 1, 0.5], [0.3, -0.8, 1.4])
    ]
    return [(own_path(solver, loop, 6), loop) for loop in (own_loop(None, fletcher_reeves_beta), *valleys)]


def steps_explained(runs: list[tuple[Matrix, Loop]], beta: Beta, safeguard: bool = True) -> list[bool]:
    pairs = (
        zip(np.diff(path, axis=0), directions(path, loop.gradient, beta, safeguard), strict=True)
        for path, loop in runs
    )
    return [angle(step, direction) < 1e-6 for each in pairs for step, direction in each]


def follows(solver: Solver, beta: Beta) -> bool | None:
    """False if it follows the other formula."""
    runs = own_runs(solver)
    followed = [
        each for each in FORMULAS if any(all(steps_explained(runs, each, kept)) for kept in (True, False))
    ]
    return beta in followed if followed else None
