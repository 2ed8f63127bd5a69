"""The Wolfe conditions and the two searches, on a line where everything can be worked by hand.

With f = x1² + x2², x = (2, 1) and d = (-1, -1), φ(σ) = 5 - 6σ + 2σ².
So (W1) holds up to σ = 3(1 - c1), and (W2) from σ = 1.5(1 - c2).
"""

import math
from typing import Any

import numpy as np

from grader.author import (
    Run,
    Solver,
    band,
    expect,
    expect_close,
    expect_equal,
    is_close,
    line,
    points,
    say,
    show,
)
from reference.problems.base import Vector

from . import backtracking, wolfe_conditions, wolfe_search

X, D = np.array([2.0, 1.0]), np.array([-1.0, -1.0])
C1, C2 = 0.3, 0.6
SHORTEST, LONGEST = 0.6, 2.1  # the Wolfe steps for C1 and C2
# Short binary fractions: each condition is an equality at its step, with no rounding at all.
TIE_CONSTANTS, TIES = (0.25, 0.5), {1: 2.25, 2: 0.75}
BUDGET = 1000


def f(x: Vector) -> float:
    return float(x @ x)


def grad(x: Vector) -> Vector:
    return 2 * x


def along_the_line(solver: Solver, *constants: float, **options: Any) -> Run:
    return solver.run(f, grad, X, D, *constants, budget=BUDGET, **options)


def expect_verdicts(solver: Solver, condition: int, verdicts: dict[float, bool]) -> None:
    for sigma, holds in verdicts.items():
        flag = along_the_line(solver, sigma, C1, C2).result.items(2)[condition - 1].flag()
        expect_equal(
            flag,
            holds,
            "wrong-verdict",
            where=say("on-the-parabola"),
            condition=condition,
            sigma=sigma,
            c1=C1,
            c2=C2,
        )


@wolfe_conditions.check(points=1)
def recognises_a_long_step(solver: Solver) -> None:
    expect_verdicts(
        solver, 1, {0.01: True, 0.5: True, 1.5: True, 2.05: True, 2.15: False, 2.9: False, 5.0: False}
    )


@wolfe_conditions.check(points=1)
def recognises_a_short_step(solver: Solver) -> None:
    expect_verdicts(solver, 2, {0.01: False, 0.2: False, 0.55: False, 0.65: True, 1.5: True, 2.05: True})


@wolfe_conditions.check(points=0.25, after=(recognises_a_long_step, recognises_a_short_step))
def accepts_equality(solver: Solver) -> None:
    for condition, sigma in TIES.items():
        flag = along_the_line(solver, sigma, *TIE_CONSTANTS).result.items(2)[condition - 1].flag()
        expect(flag, "equality-refused", mistake="strict-inequality", condition=condition, sigma=sigma)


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


def expect_wolfe_step(sigma: float, sigma0: float, c1: float, c2: float, low: float, high: float) -> None:
    holds = low - 1e-9 <= sigma <= high + 1e-9
    expect(holds, "not-a-wolfe-step", sigma=sigma, sigma0=sigma0, c1=c1, c2=c2, low=low, high=high)


@wolfe_search.check(points=1)
def shortens_a_long_step(solver: Solver) -> None:
    sigma = along_the_line(solver, 50.0, 1e-4, 0.9).result.number()
    expect_wolfe_step(sigma, 50, 1e-4, 0.9, 0.15, 2.9997)


@wolfe_search.check(points=2, after=shortens_a_long_step)
def lengthens_a_short_step(solver: Solver) -> None:
    sigma = along_the_line(solver, 0.01, 1e-4, 0.9).result.number()
    expect_wolfe_step(sigma, 0.01, 1e-4, 0.9, 0.15, 2.9997)


@wolfe_search.check(points=1, after=lengthens_a_short_step)
def uses_the_constants_given(solver: Solver) -> None:
    steps = {sigma0: along_the_line(solver, sigma0, C1, C2).result.number() for sigma0 in (0.2, 2.8)}
    grid, found = np.linspace(0, 3.2, 65), np.array(list(steps.values()))
    show(
        "accepted-steps",
        band("x", SHORTEST, LONGEST, "good", "wolfe-steps"),
        line(grid, [f(X + sigma * D) for sigma in grid], "neutral", "phi"),
        line([0, 3.2], [5, -0.76], "bound", "decrease-line"),
        points(found, [f(X + sigma * D) for sigma in found], "student", "your-steps"),
        c1=C1,
        c2=C2,
    )
    for sigma0, sigma in steps.items():
        expect_wolfe_step(sigma, sigma0, C1, C2, SHORTEST, LONGEST)


@wolfe_search.check(points=0.5, after=lengthens_a_short_step)
def sets_no_bound_on_the_step(solver: Solver) -> None:
    for scale in (1e6, 1e-6):
        sigma = solver.run(f, grad, X, scale * D, 1.0, 1e-4, 0.9, budget=BUDGET).result.number()
        low, high = 0.15 / scale, 2.9997 / scale
        holds = low * (1 - 1e-9) <= sigma <= high * (1 + 1e-9)
        expect(holds, "not-a-scaled-wolfe-step", d=scale * D, sigma=sigma, low=low, high=high)


@wolfe_search.check(points=0.5, after=shortens_a_long_step)
def keeps_a_first_step_that_passes(solver: Solver) -> None:
    for sigma0 in (0.8, 1.9):
        sigma = along_the_line(solver, sigma0, C1, C2).result.number()
        expect_close(sigma, sigma0, "first-step-dropped", c1=C1, c2=C2)


@wolfe_search.check(points=0.25, after=keeps_a_first_step_that_passes)
def keeps_a_first_step_at_equality(solver: Solver) -> None:
    for condition, sigma0 in TIES.items():
        sigma = along_the_line(solver, sigma0, *TIE_CONSTANTS).result.number()
        expect(
            is_close(sigma, sigma0),
            "equality-refused",
            mistake="strict-inequality",
            condition=condition,
            sigma=sigma0,
        )


def leaves_x_and_d_alone(solver: Solver) -> None:
    changed = along_the_line(solver, 4.0).changed
    expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))


wolfe_conditions.check(points=0.25, after=recognises_a_long_step)(leaves_x_and_d_alone)
backtracking.check(points=0.25, after=backtracks_from_a_long_step)(leaves_x_and_d_alone)
wolfe_search.check(points=0.25, after=shortens_a_long_step)(leaves_x_and_d_alone)
