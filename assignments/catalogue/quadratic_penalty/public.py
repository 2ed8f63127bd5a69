"""Quadratic penalty: the checks that students can run."""

import numpy as np

from grader.author import Solver, expect, expect_close, line, show

from ..shared.constraints.conditions import add_argument_check
from ..shared.constraints.equalities import EXAMPLE, X, multipliers, point
from . import quadratic_penalty


@quadratic_penalty.check(points=2)
def nears_the_solution_in_proportion_to_epsilon(solver: Solver) -> None:
    epsilons = np.geomspace(1e-1, 1e-3, 3)
    errors = np.array([np.linalg.norm(point(solver, *EXAMPLE, float(epsilon)) - X) for epsilon in epsilons])
    show(
        "penalty",
        line(epsilons, 3 * epsilons, "bound", "slope-one"),
        line(epsilons, errors, "student", markers=True),
        log_x=True,
        log_y=True,
    )
    for epsilon, error in zip(epsilons, errors, strict=True):
        expect(error <= 10 * epsilon, "not-order-epsilon", epsilon=epsilon, seen=error, bound=10 * epsilon)


@quadratic_penalty.check(points=2, after=nears_the_solution_in_proportion_to_epsilon)
def minimises_the_penalised_function(solver: Solver) -> None:
    for epsilon, x, tolerance in ((0.5, [0.5, 1.75], 1e-8), (1e-5, [0.99998667, 1.99999333], 1e-6)):
        seen = point(solver, *EXAMPLE, epsilon)
        expect_close(seen, x, "wrong-penalised-point", tolerance=tolerance, epsilon=epsilon)


@quadratic_penalty.check(points=1.5, after=nears_the_solution_in_proportion_to_epsilon)
def estimates_the_multiplier(solver: Solver) -> None:
    expect_close(multipliers(solver, *EXAMPLE, 0.5), [-1.5], "wrong-multipliers")


add_argument_check(quadratic_penalty, *EXAMPLE, 0.5)
