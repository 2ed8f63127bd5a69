"""Nonlinear conjugate gradients: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import (
    Loop,
    Role,
    Solver,
    expect_below,
    line,
    show,
)
from reference import descend, from_formula
from reference.line_search.simple import constant_step
from reference.problems.base import Problem, Vector
from reference.problems.quadratics import random_symmetric
from reference.unconstrained.nonlinear_cg import (
    Beta,
    conjugate_direction,
    fletcher_reeves_beta,
    polak_ribiere_beta,
)

from ..shared.conjugacy.hidden_replay import FORMULAS, directions, own_runs, steps_explained
from ..shared.own_rules import expect_along
from . import nonlinear_cg
from .public import (
    combines_the_directions,
    refuses_to_climb,
    remembers_its_last_direction,
    restarts_periodically,
)

TWO_WELLS = from_formula("x^4 + 4*y^4 + 4*x*y", ["x", "y"])


@nonlinear_cg.hidden_check(points=2, after=(restarts_periodically, refuses_to_climb))
def follows_either_formula(solver: Solver, rng: Generator) -> None:
    A, x0 = random_symmetric(rng, np.geomspace(1, 8, 4)), rng.uniform(0.5, 1, 4)
    problem = Problem("bowl", lambda x: float(x @ A @ x / 2 + np.sum(x**4) / 4), lambda x: A @ x + x**3)
    for beta, restart in ((polak_ribiere_beta, None), (fletcher_reeves_beta, 2), (polak_ribiere_beta, 1)):
        expected = descend(problem, x0, conjugate_direction(beta, restart), constant_step(0.05), max_iter=7)
        loop = Loop((problem.gradient, lambda x, d: 0.05, beta), x0, problem.gradient, {"restart": restart})
        loop.expect_path(solver, expected.iterates)


def first_minimum(x: Vector, d: Vector) -> float:
    """The first positive root of φ', a cubic, on the two wells."""
    weights = np.array([4.0, 16.0])
    linear = 3 * weights @ (x * d) ** 2 + 8 * d[0] * d[1]
    roots = np.roots([weights @ d**4, 3 * weights @ (x * d**3), linear, TWO_WELLS.gradient(x) @ d])
    return float(min((root.real for root in roots if root.imag == 0 and root.real > 0), default=0.0))


@nonlinear_cg.hidden_check(points=1, after=combines_the_directions)
def escapes_where_fletcher_reeves_jams(solver: Solver) -> None:
    methods: tuple[tuple[Beta, int | None, Role, str], ...] = (
        (fletcher_reeves_beta, None, "bad", "fletcher-reeves"),
        (fletcher_reeves_beta, 2, "other", "restarted"),
        (polak_ribiere_beta, None, "student", "polak-ribiere"),
    )
    curves = []
    for beta, restart, role, label in methods:
        arguments = (TWO_WELLS.gradient, first_minimum, beta)
        loop = Loop(arguments, np.array([0.1, 0.1]), TWO_WELLS.gradient, {"restart": restart})
        norms = loop.norms(loop.path(solver, 20, tol=1e-6)[:21])
        curves.append(line(np.arange(len(norms)), norms, role, label, markers=True))
    show("jamming", *curves, log_y=True)
    expect_below(norms[-1], 1e-6, "still-jammed")


@nonlinear_cg.hidden_check(points=6, after=remembers_its_last_direction, own="step beta")
def follows_one_of_the_two_formulas(solver: Solver) -> None:
    runs = own_runs(solver)
    nearest = max(FORMULAS, key=lambda each: sum(steps_explained(runs, each)))
    is_unguarded = any(all(steps_explained(runs, each, safeguard=False)) for each in FORMULAS)
    mistake = "no-safeguard" if is_unguarded else None
    for path, loop in runs:
        expect_along(path, directions(path, loop.gradient, nearest), "other-direction", 1e-6, mistake)
