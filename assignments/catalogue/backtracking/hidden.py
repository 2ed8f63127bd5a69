"""Backtracking: the checks that stay with the instructor."""

from itertools import count

from numpy.random import Generator

from grader.author import Solver, expect_close, say

from ..shared.lines.hidden_lines import random_wavy, run_along
from ..shared.lines.hidden_steps import _CLEAR
from . import backtracking
from .public import backtracks_from_a_long_step


def expect_backtracking(solver: Solver, rng: Generator, sigma0: float, rho: float) -> None:
    margin = 0.0
    while margin < _CLEAR:
        profile, c1 = random_wavy(rng), round(rng.uniform(0.2, 0.6), 2)
        last = next(k for k in count() if profile.decrease_margin(sigma0 * rho**k, c1) >= 0)
        margin = min(abs(profile.decrease_margin(sigma0 * rho**k, c1)) for k in range(last + 1))
    sigma = run_along(solver, profile, sigma0, rho, c1, rng=rng).result.number()
    expected = sigma0 * rho**last
    expect_close(sigma, expected, "wrong-backtrack", where=say("on-waves"), sigma0=sigma0, rho=rho, c1=c1)


@backtracking.hidden_check(points=2, after=backtracks_from_a_long_step)
def backtracks_on_waves(solver: Solver, rng: Generator) -> None:
    for rho in (0.3, 0.7, 0.85, 0.9):
        expect_backtracking(solver, rng, round(rng.uniform(7, 10), 2), rho)


@backtracking.hidden_check(points=0.5, after=backtracks_from_a_long_step)
def backtracks_a_long_way(solver: Solver, rng: Generator) -> None:
    expect_backtracking(solver, rng, float(round(rng.uniform(2e5, 4e5))), 0.85)  # 65 to 95 reductions
