"""Gradient with an adaptive step: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Parameters
from grader.author.free_form import FreeSolver

from ..shared.descent.hidden_draws import secret_problem, start_in
from ..shared.descent.sheet import formula, sheet_of
from . import adaptive_step
from .public import (
    converges_past_the_threshold,
    expect_critical_end,
    expect_decrease,
    finish,
    never_lets_the_value_rise,
    run_adaptive,
    run_to_the_end,
)


@adaptive_step.hidden_check(points=0.5)
def falls_from_secret_starts(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    for excess in (5, 15, 60, 500):
        problem, safe = (
            secret_problem(solver, sheet, rng, "f", "gradient")
            if excess != 15
            else (sheet.problem, sheet.step)
        )
        step = float(f"{excess * safe:.2g}")
        run = run_adaptive(solver, problem, start_in(sheet, rng), step, cap=16)
        expect_decrease(run, problem, step)
        finish(run)


@adaptive_step.hidden_check(points=0.5, after=never_lets_the_value_rise)
def recovers_from_a_huge_step(solver: FreeSolver, parameters: Parameters, rng: Generator) -> None:
    sheet = sheet_of(parameters)
    for problem, safe in ((sheet.problem, sheet.step), secret_problem(solver, sheet, rng, "f", "gradient")):
        step = float(f"{rng.uniform(100, 300) * safe:.2g}")
        run = run_to_the_end(solver, problem, start_in(sheet, rng), step)
        expect_decrease(run, problem, step)
        expect_critical_end(run, problem, step)


@adaptive_step.hidden_check(points=0.25, after=converges_past_the_threshold)
def ends_when_nothing_can_fall(solver: FreeSolver, parameters: Parameters) -> None:
    """This close to the minimum, no step lowers J in floating point."""
    sheet = sheet_of(parameters)
    # With 10⁶ added, rounding hides every change in J there; without, a step may still be lucky.
    flat = formula(f"({parameters.get('stand_in') or parameters['J']}) + 1e6", sheet.size)
    offsets = [
        (3e-9, -2e-9),
        (-1e-9, -4e-9),
        (2e-10, 3e-10),
        (-5e-11, 2e-11),
        (4e-12, 4e-12),
        (-1e-12, 3e-12),
    ]
    is_watched = solver.is_watched("f")
    for offset in offsets[:1] if is_watched else offsets:
        start = np.add(sheet.minimum, np.resize(offset, sheet.size))
        problem = flat if is_watched else sheet.problem
        run = solver.run(problem, start, step=sheet.step, tolerance=1e-14, cap=3, budget=8000, may_fail=True)
        if solver.obeys("cap") or len(run.iterates) < 100:  # with no cap, wandering for ever is no halving
            finish(run)
