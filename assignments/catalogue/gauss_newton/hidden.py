"""The Gauss-Newton method: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_above, expect_below, expect_close, expect_iterates, line, rule, show
from reference.measures import errors, observed_order
from reference.problems.base import Vector
from reference.unconstrained.gauss_newton import gauss_newton_direction

from ..shared.fitting.hidden_methods import REPELLING, TRUTH, decay_fit
from ..shared.fitting.methods import fitting
from . import gauss_newton
from .public import linearises_at_each_iterate, pure_works, takes_its_own_gauss_newton_steps


@gauss_newton.hidden_check(points=2, after=pure_works)
def takes_one_step_if_linear(solver: Solver, rng: Generator) -> None:
    for m, n in ((7, 3), (4, 1)):
        J, y = 4 * np.eye(m, n) + rng.uniform(-1, 1, (m, n)), rng.uniform(-3, 3, m)
        expect_one_step(solver, J, y, rng.uniform(3, 5, n))


def expect_one_step(solver: Solver, J: Vector, y: Vector, x0: Vector) -> None:
    path = fitting(lambda x: J @ x - y, lambda x: J, gauss_newton_direction, x0).path(
        solver.with_own_rules(), 5, tol=1e-6
    )
    expect_close(path[-1], np.linalg.solve(J.T @ J, J.T @ y), "wrong-minimiser")
    expect_below(len(path) - 1, 1, "not-one-step")


@gauss_newton.hidden_check(points=2, after=(linearises_at_each_iterate, takes_its_own_gauss_newton_steps))
def is_quadratic_on_exact_data(solver: Solver) -> None:
    exact, noisy = (
        errors(decay_fit(noise, [2.0, 2.0, 1.0])[0].path(solver.with_own_rules(), 20, tol=1e-11)[:21], TRUTH)
        for noise in (0, 0.5)
    )
    show(
        "order",
        line(np.arange(len(noisy)), noisy, "other", "noisy-data", markers=True),
        line(np.arange(len(exact)), exact, "student", "exact-data", markers=True),
        log_y=True,
    )
    expect_above(np.nan_to_num(observed_order(exact)), 1.6, "not-quadratic")


@gauss_newton.hidden_check(points=2, after=(linearises_at_each_iterate, takes_its_own_gauss_newton_steps))
def is_repelled_by_large_residuals(solver: Solver) -> None:
    path, expected = REPELLING.path(solver.with_own_rules(), 7)[:7], [REPELLING.x0]
    show("repelled", rule("y", 0, "good", "minimum"), line(range(len(path)), path, "student", markers=True))
    for _ in range(6):
        x = expected[-1]
        expected.append(x - REPELLING.gradient(x) / (1 + (1 - 4 * x) ** 2))
    expect_iterates(path, np.array(expected))
