"""The Wolfe conditions and the two searches, on lines that are not parabolas."""

from collections.abc import Callable
from itertools import count

import numpy as np
from numpy.random import Generator

from grader.author import Solver, band, expect, expect_close, expect_equal, line, points, say, show

from ..public import backtracking, wolfe_conditions, wolfe_search
from ..public.steps import (
    backtracks_from_a_long_step,
    lengthens_a_short_step,
    recognises_a_long_step,
    recognises_a_short_step,
)
from .lines import Profile, random_wavy, run_along, wall, wavy

_CLEAR, _ROUNDING = 1e-4, 1e-9


def expect_verdicts(solver: Solver, rng: Generator, condition: int) -> None:
    """On both sides of the first changes of verdict, and far beyond them."""
    profile = random_wavy(rng)
    c1, c2 = round(rng.uniform(0.2, 0.4), 2), round(rng.uniform(0.5, 0.7), 2)
    margins: dict[int, Callable[[float], float]] = {
        1: lambda sigma: profile.decrease_margin(sigma, c1),
        2: lambda sigma: profile.curvature_margin(sigma, c2),
    }
    margin = margins[condition]
    grid = [sigma for sigma in (np.arange(1, 161) / 20).tolist() if abs(margin(sigma)) > _CLEAR]
    changes = np.flatnonzero(np.diff([margin(sigma) > 0 for sigma in grid]))[:2]
    for sigma in [*(grid[index + side] for index in changes for side in (0, 1)), grid[0], 12.0]:
        flag = run_along(solver, profile, sigma, c1, c2, rng=rng).result.items(2)[condition - 1].flag()
        values = {"where": say("on-waves"), "condition": condition, "sigma": sigma, "c1": c1, "c2": c2}
        expect_equal(flag, margin(sigma) > 0, "wrong-verdict", mistake=None, **values)


@wolfe_conditions.check(points=1, after=recognises_a_long_step)
def judges_the_decrease_on_waves(solver: Solver, rng: Generator) -> None:
    expect_verdicts(solver, rng, 1)


@wolfe_conditions.check(points=1, after=recognises_a_short_step)
def judges_the_slope_on_waves(solver: Solver, rng: Generator) -> None:
    expect_verdicts(solver, rng, 2)


def expect_backtracking(solver: Solver, rng: Generator, sigma0: float, rho: float) -> None:
    margin = 0.0
    while margin < _CLEAR:
        profile, c1 = random_wavy(rng), round(rng.uniform(0.2, 0.6), 2)
        last = next(k for k in count() if profile.decrease_margin(sigma0 * rho**k, c1) >= 0)
        margin = min(abs(profile.decrease_margin(sigma0 * rho**k, c1)) for k in range(last + 1))
    sigma = run_along(solver, profile, sigma0, rho, c1, rng=rng).result.number()
    expected = sigma0 * rho**last
    expect_close(sigma, expected, "wrong-backtrack", where=say("on-waves"), sigma0=sigma0, rho=rho, c1=c1)


@backtracking.check(points=2, after=backtracks_from_a_long_step)
def backtracks_on_waves(solver: Solver, rng: Generator) -> None:
    for rho in (0.3, 0.7, 0.85, 0.9):
        expect_backtracking(solver, rng, round(rng.uniform(7, 10), 2), rho)


@backtracking.check(points=0.5, after=backtracks_from_a_long_step)
def backtracks_a_long_way(solver: Solver, rng: Generator) -> None:
    expect_backtracking(solver, rng, float(round(rng.uniform(2e5, 4e5))), 0.85)  # 65 to 95 reductions


def expect_both_conditions(profile: Profile, sigma: float, sigma0: float, c1: float, c2: float) -> None:
    expect(sigma > 0, "step-not-positive", sigma=sigma)
    decreases = profile.decrease_margin(sigma, c1) >= -_ROUNDING
    most = profile.value(0) + c1 * sigma * profile.slope(0)
    expect(
        decreases,
        "breaks-decrease",
        sigma=sigma,
        sigma0=sigma0,
        c1=c1,
        seen=profile.value(sigma),
        expected=most,
    )
    flattens = profile.curvature_margin(sigma, c2) >= -_ROUNDING
    least = c2 * profile.slope(0)
    expect(
        flattens,
        "breaks-curvature",
        sigma=sigma,
        sigma0=sigma0,
        c2=c2,
        seen=profile.slope(sigma),
        expected=least,
    )


def expect_search(solver: Solver, rng: Generator, profile: Profile, *constants: float) -> None:
    expect_both_conditions(
        profile, run_along(solver, profile, *constants, rng=rng).result.number(), *constants
    )


@wolfe_search.check(points=1, after=lengthens_a_short_step)
def finds_a_step_among_waves(solver: Solver) -> None:
    profile, c1, c2 = wavy(3, 0.5, 4), 0.15, 0.3
    steps = {
        sigma0: run_along(solver, profile, sigma0, c1, c2).result.number() for sigma0 in (0.01, 1.1, 6.0)
    }
    grid = np.linspace(0, 6, 401)
    accepted = [min(profile.decrease_margin(t, c1), profile.curvature_margin(t, c2)) >= 0 for t in grid]
    ends = grid[np.flatnonzero(np.diff(accepted))].reshape(-1, 2)
    show(
        "accepted-steps-among-waves",
        *(band("x", low, high, "good", None if n else "wolfe-steps") for n, (low, high) in enumerate(ends)),
        line(grid[::2], [profile.value(t) for t in grid[::2]], "neutral", "phi"),
        line(
            [0, 6], [profile.value(0) + c1 * t * profile.slope(0) for t in (0, 6)], "bound", "decrease-line"
        ),
        points(list(steps.values()), [profile.value(t) for t in steps.values()], "student", "your-steps"),
        c1=c1,
        c2=c2,
    )
    for sigma0, sigma in steps.items():
        expect_both_conditions(profile, sigma, sigma0, c1, c2)


@wolfe_search.check(points=2, after=lengthens_a_short_step)
def meets_both_conditions_from_afar(solver: Solver, rng: Generator) -> None:
    for sigma0 in (3e-6, 1e6, 0.5, 7.0):
        c1, c2 = round(rng.uniform(0.2, 0.4), 2), round(rng.uniform(0.45, 0.6), 2)
        expect_search(solver, rng, random_wavy(rng), sigma0, c1, c2)


@wolfe_search.check(points=2, after=lengthens_a_short_step)
def finds_a_narrow_window(solver: Solver, rng: Generator) -> None:
    for doublings in (-4, 3):  # halving and doubling alone step over the window for ever
        foot = rng.uniform(0.5, 3)
        expect_search(solver, rng, wall(foot), foot * rng.uniform(1.2, 1.8) * 2.0**doublings, 1e-4, 0.9)
