"""Gradient, then Newton: the checks that stay with the instructor."""

from functools import lru_cache
from itertools import islice

import numpy as np
from numpy.random import Generator

import reference
from grader.author import Parameters
from grader.author.free_form import FreeSolver
from reference.problems.base import Problem, Vector

from ..shared.descent.hidden_draws import spread
from ..shared.descent.hidden_newtons import _SAFE_LENGTH
from ..shared.descent.sheet import sheet_of
from . import hybrid
from .public import expect_some_minimum, run_hybrid


def _kind_reached(problem: Problem, start: Vector) -> str:
    run = reference.newton(problem, start, tol=1e-9, max_iter=_SAFE_LENGTH)
    return reference.critical_point_kind(problem.hessian(run.x)) if run.converged else ""


def _forgives_any_switch(problem: Problem, start: Vector, step: float) -> bool:
    """Whether Newton finds a minimum from wherever the descent has slowed down or run a while."""
    run = reference.fixed_step(problem, start, step, tol=1e-2, max_iter=60)
    slow = np.linalg.norm(run.steps, axis=1) < 0.12
    moments = [point for number, point in enumerate(run.iterates[1:], 1) if number >= 5 or slow[number - 1]]
    return run.converged and all(_kind_reached(problem, point) == "minimum" for point in moments)


@lru_cache(maxsize=512)
def _needs_a_hybrid(problem: Problem, point: tuple[float, ...], step: float) -> bool:
    """Whether Newton alone ends at a saddle or a maximum from there."""
    start = np.array(point)
    return (
        np.linalg.eigvalsh(problem.hessian(start))[0] < 0
        and _kind_reached(problem, start) in ("saddle", "maximum")
        and _forgives_any_switch(problem, start, step)
    )


@hybrid.hidden_check(points=0.4)
def avoids_saddles(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    side = np.linspace(-0.8 * sheet.box, 0.8 * sheet.box, 12) + 0.01
    # Off the grid, so that a public draw does not land on a secret start.
    grid = (rng.permutation(spread(side, sheet.size)) + rng.uniform(-0.1, 0.1, sheet.size)).round(3)
    starts = (start for start in grid if _needs_a_hybrid(sheet.problem, tuple(start), sheet.step))
    for start in list(islice(starts, 3)) or [np.array(sheet.start)]:
        expect_some_minimum(run_hybrid(solver, sheet, start), sheet.problem)
