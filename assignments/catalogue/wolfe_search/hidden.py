"""Search for a Wolfe step: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, band, expect, line, points, show

from ..shared.lines.hidden_lines import Profile, random_wavy, run_along, wavy
from ..shared.lines.hidden_steps import _ROUNDING
from . import wolfe_search
from .public import lengthens_a_short_step


def wall(foot: float) -> Profile:
    """A straight descent into a steep wall: its Wolfe steps lie within 5% above `foot`."""
    steepness = 500 / foot
    return Profile(
        lambda t: 3 - t + steepness * max(t - foot, 0) * max(t - foot, 0),
        lambda t: -1 + 2 * steepness * max(t - foot, 0),
    )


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


@wolfe_search.hidden_check(points=1, after=lengthens_a_short_step)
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


@wolfe_search.hidden_check(points=2, after=lengthens_a_short_step)
def meets_both_conditions_from_afar(solver: Solver, rng: Generator) -> None:
    for sigma0 in (3e-6, 1e6, 0.5, 7.0):
        c1, c2 = round(rng.uniform(0.2, 0.4), 2), round(rng.uniform(0.45, 0.6), 2)
        expect_search(solver, rng, random_wavy(rng), sigma0, c1, c2)


@wolfe_search.hidden_check(points=2, after=lengthens_a_short_step)
def finds_a_narrow_window(solver: Solver, rng: Generator) -> None:
    for doublings in (-4, 3):  # halving and doubling alone step over the window for ever
        foot = rng.uniform(0.5, 3)
        expect_search(solver, rng, wall(foot), foot * rng.uniform(1.2, 1.8) * 2.0**doublings, 1e-4, 0.9)
