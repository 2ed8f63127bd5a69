"""The Wolfe conditions: the checks that stay with the instructor."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_equal, say

from ..shared.lines.hidden_lines import random_wavy, run_along
from ..shared.lines.hidden_steps import _CLEAR
from ..shared.lines.steps import C1, C2, TIE_CONSTANTS, TIES, along_the_line
from . import wolfe_conditions
from .public import recognises_a_long_step, recognises_a_short_step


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


@wolfe_conditions.hidden_check(points=1, after=recognises_a_long_step)
def judges_the_decrease_on_waves(solver: Solver, rng: Generator) -> None:
    expect_verdicts(solver, rng, 1)


@wolfe_conditions.hidden_check(points=1, after=recognises_a_short_step)
def judges_the_slope_on_waves(solver: Solver, rng: Generator) -> None:
    expect_verdicts(solver, rng, 2)


@wolfe_conditions.shown_inside
def keeps_just_the_wolfe_steps(search: Solver) -> bool | None:
    """On the parabola, they go from 0.6 to 2.1."""
    cases = [(sigma, (C1, C2), 0.6 < sigma < 2.1) for sigma in (0.55, 0.65, 2.05, 2.15)]
    cases += [(sigma, TIE_CONSTANTS, True) for sigma in TIES.values()]
    kept = (
        (along_the_line(search, sigma, *constants).result.number() == sigma) == holds
        for sigma, constants, holds in cases
    )
    return all(kept) or None
