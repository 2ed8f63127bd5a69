"""Backtracking: the checks that students can run."""

import math
from typing import Any

import numpy as np

from grader.author import Solver, expect, expect_close, is_close, say
from reference.problems.base import Vector

from ..shared.lines.steps import (
    BUDGET,
    C1,
    TIE_CONSTANTS,
    TIES,
    D,
    X,
    along_the_line,
    f,
    grad,
    leaves_x_and_d_alone,
)
from . import backtracking


@backtracking.check(points=1)
def backtracks_from_a_long_step(solver: Solver) -> None:
    sigma = along_the_line(solver, 16.0, 0.5, 1e-4).result.number()
    expect(1 <= sigma < 3, "not-backtracked", seen=sigma, expected=2)


@backtracking.check(points=2, after=backtracks_from_a_long_step)
def takes_the_first_step_that_passes(solver: Solver) -> None:
    for sigma0, rho, c1, expected in ((16.0, 0.5, 1e-4, 2), (4.0, 0.75, C1, 1.6875), (0.25, 0.5, C1, 0.25)):
        sigma = along_the_line(solver, sigma0, rho, c1).result.number()
        expect_close(
            sigma, expected, "wrong-backtrack", where=say("on-the-parabola"), sigma0=sigma0, rho=rho, c1=c1
        )


@backtracking.check(points=0.25, after=takes_the_first_step_that_passes)
def stops_at_equality(solver: Solver) -> None:
    sigma = along_the_line(solver, 2 * TIES[1], 0.5, TIE_CONSTANTS[0]).result.number()
    expect(
        is_close(sigma, TIES[1]), "equality-refused", mistake="strict-inequality", condition=1, sigma=TIES[1]
    )


@backtracking.check(points=0.25, after=takes_the_first_step_that_passes)
def reaches_a_tiny_step(solver: Solver) -> None:
    sigma = solver.run(f, grad, X, 2.0**100 * D, 1.0, 0.5, 1e-4, budget=BUDGET).result.number()
    mistake = "gives-up-early" if sigma > 2.0**-98.5 else None
    expect(is_close(sigma * 2.0**99, 1), "tiny-step-missed", mistake=mistake, seen=sigma, expected=2.0**-99)


@backtracking.check(points=0.25, after=takes_the_first_step_that_passes)
def accepts_a_gentle_slope(solver: Solver) -> None:
    run = solver.run(f, grad, X, 2.0**-60 * D, 2.0**63, 0.5, 1e-4, budget=BUDGET, may_raise=True)
    expect(not run.error, "gentle-slope-refused", error=run.error, slope=-6 * 2.0**-60)
    values: dict[str, Any] = {"sigma0": 2.0**63, "rho": 0.5, "c1": 1e-4}
    expect_close(run.result.number(), 2.0**61, "wrong-backtrack", where=say("on-a-short-direction"), **values)


@backtracking.check(points=0.5, after=backtracks_from_a_long_step)
def backs_out_of_the_undefined(solver: Solver) -> None:
    for outside in (math.inf, math.nan):

        def partial(x: Vector, outside: float = outside) -> float:
            return f(x) if x[1] > -0.5 else outside

        sigma = solver.run(partial, grad, X, D, 8.0, 0.5, 1e-4, budget=BUDGET).result.number()
        expect(sigma < 1.5, "outside-the-domain", sigma=sigma, value=outside)


@backtracking.check(points=0.5, after=backtracks_from_a_long_step)
def refuses_a_direction_that_does_not_descend(solver: Solver) -> None:
    for d, slope in ((-D, 6), (np.array([1.0, -2.0]), 0)):
        run = solver.run(f, grad, X, d, 1.0, 0.5, 1e-4, budget=BUDGET, may_raise=True)
        expect(run.error == "ValueError", "no-error-raised", mistake="ascent-accepted", slope=slope)


backtracking.check(points=0.25, after=backtracks_from_a_long_step)(leaves_x_and_d_alone)
