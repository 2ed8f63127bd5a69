"""Search for a Wolfe step: the checks that students can run."""

import numpy as np

from grader.author import Solver, band, expect, expect_close, is_close, line, points, show

from ..shared.lines.steps import (
    BUDGET,
    C1,
    C2,
    TIE_CONSTANTS,
    TIES,
    D,
    X,
    along_the_line,
    f,
    grad,
    leaves_x_and_d_alone,
)
from . import wolfe_search

SHORTEST, LONGEST = 0.6, 2.1  # the Wolfe steps for C1 and C2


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


wolfe_search.check(points=0.25, after=shortens_a_long_step)(leaves_x_and_d_alone)
