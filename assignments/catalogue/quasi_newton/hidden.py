"""The quasi-Newton loop: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import (
    Loop,
    Solver,
    expect_below,
    line,
    show,
)
from reference import from_formula
from reference.measures import error_ratios, errors
from reference.problems.base import Vector
from reference.problems.quadratics import quadratic, random_symmetric
from reference.unconstrained.quasi_newton import bfgs_update

from ..shared.own_rules import expect_along
from ..shared.secants.hidden_replay import UPDATES, departure, directions, own_runs
from . import quasi_newton
from .public import departs_from_the_gradient_method, learns_from_each_step

QUARTIC = from_formula("x^2/20 + (x + y)^4/20 + 0.7*y^2 + x^4/10", ["x", "y"])


@quasi_newton.hidden_check(points=2, after=learns_from_each_step)
def ends_in_n_exact_steps(solver: Solver, rng: Generator) -> None:
    A = random_symmetric(rng, np.linspace(1, rng.uniform(10, 30), 5))
    gradient = quadratic(A, rng.uniform(-2, 2, 5)).gradient

    def exact(x: Vector, d: Vector) -> float:
        return float(-gradient(x) @ d / (d @ A @ d))

    loop = Loop((gradient, exact, bfgs_update), rng.uniform(1, 3, 5), gradient)
    norms = loop.norms(loop.path(solver, 6)[:6])
    expect_below(norms[-1] / norms[0], 1e-7, "not-solved-in-n")


@quasi_newton.hidden_check(points=2, after=learns_from_each_step)
def ends_superlinearly(solver: Solver) -> None:
    loops = [
        Loop((QUARTIC.gradient, lambda x, d: 1.0, update), np.array([1.0, 0.5]), QUARTIC.gradient)
        for update in (bfgs_update, lambda H, s, y: H)
    ]
    fast, slow = (errors(loop.path(solver, 25, tol=1e-12)[:26], np.zeros(2)) for loop in loops)
    show(
        "superlinear",
        line(np.arange(len(slow)), slow, "other", "no-update", markers=True),
        line(np.arange(len(fast)), fast, "student", "with-bfgs", markers=True),
        log_y=True,
    )
    expect_below(error_ratios(fast)[-3:].min(initial=1.0), 0.05, "not-superlinear")


@quasi_newton.hidden_check(points=8, after=departs_from_the_gradient_method, own="step update")
def follows_one_of_the_updates(solver: Solver) -> None:
    runs = own_runs(solver)
    nearest = min(UPDATES, key=lambda each: departure(runs[:1], each))
    for path, loop in runs:
        expect_along(path, directions(path, loop.gradient, nearest), "other-direction")
