"""The Levenberg-Marquardt method: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below
from grader.author.catalogue import distinct
from reference.measures import error_ratios, errors

from . import levenberg_marquardt
from .public import expect_damped_steps, stiffening, works


@levenberg_marquardt.hidden_check(points=2, after=works)
def damps_any_system(solver: Solver, rng: Generator) -> None:
    rows, target = 3 * np.eye(7, 4) + rng.uniform(-0.6, 0.6, (7, 4)), rng.uniform(-2, 2, 4)
    expect_damped_steps(solver, stiffening(rows, target, target + rng.uniform(0.7, 1.2, 4)))


@levenberg_marquardt.hidden_check(points=2, after=works)
def ends_as_fast_as_gauss_newton(solver: Solver) -> None:
    """A damping that stays put is slow along the small singular value, whether D is I or diag(JᵀJ)."""
    rows, target = np.array([[1, 1], [1, 1.02], [1, 0.98]]), np.array([1.0, 2])
    path = distinct(stiffening(rows, target, [4, 1]).path(solver, 100, tol=1e-10))
    expect_below(error_ratios(errors(path, target))[-3:].min(initial=1.0), 0.2, "stays-damped")
