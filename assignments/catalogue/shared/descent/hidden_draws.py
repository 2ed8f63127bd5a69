"""Checks that stay with the instructor, and the secret problems that they draw."""

from functools import lru_cache
from itertools import product

import numpy as np
from numpy.random import Generator

import reference
from grader.author.free_form import FreeSolver
from reference.problems.base import Matrix, Problem, Vector

from .sheet import Sheet, formula

MOST_DRAWS = 100  # of a case that must meet some condition, which a problem may never allow


# The whole class gets the same cases, so each reference run is made once.
@lru_cache(maxsize=512)
def reference_descent(
    problem: Problem, start: tuple[float, ...], step: float, tolerance: float, cap: int
) -> reference.Result:
    return reference.fixed_step(problem, start, step, tol=tolerance, max_iter=cap)


def spread(side: Vector, size: int) -> Matrix:
    """A grid in the first two variables. Any others take the same values, in orders of their own."""
    plane = np.array(list(product(side, repeat=2)))
    others = [np.random.default_rng(axis).permutation(plane[:, 0]) for axis in range(2, size)]
    return np.column_stack([plane, *others])


def start_in(sheet: Sheet, rng: Generator) -> Vector:
    return np.round(rng.uniform(-0.9 * sheet.box, 0.9 * sheet.box, sheet.size), 3)


def secret_problem(
    solver: FreeSolver, sheet: Sheet, rng: Generator, *functions: str
) -> tuple[Problem, float]:
    """A bumpy bowl, with a safe step for it. A solver tied to J by a formula of its own gets J."""
    a, b, c, p, q, phase, shift = np.round(
        rng.uniform([0.8, 0.8, 1.5, 0.8, 0.6, 0, -1], [2, 2, 3, 1.8, 1.4, 6, 1]), 2
    )
    share = rng.uniform(0.5, 0.9)
    if not solver.is_watched(*functions):
        return sheet.problem, round(share * sheet.step, 5)
    bowl = f"{a}*(x1 - ({shift}))**2 + {b}*x2**2 + {c}*sin({p}*x1 - {q}*x2 + {phase})"
    problem = formula(bowl + "".join(f" + {b}*x{axis}**2" for axis in range(3, sheet.size + 1)), sheet.size)
    curvature = 2 * max(a, b) + c * (p**2 + q**2)
    return problem, round(float(share / curvature), 4)
