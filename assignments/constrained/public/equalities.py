"""Equality constraints, imposed or penalised, on one example worked by hand."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect, expect_close, line, show
from reference.problems.base import Vector

from . import equality_qp, quadratic_penalty
from .conditions import NO_ROWS, add_argument_check, floats

# min ½x₁² + x₂² + x₁ - 2x₂ with x₁ + x₂ = 3
H, c, A, b = EXAMPLE = floats(np.diag([1, 2]), [1, -2], [[1, 1]], [3])
X, LAM = [1, 2], [-2]


def point(solver: Solver, *arguments: ArrayLike) -> Vector:
    return solver.run(*arguments).result.items(2)[0].array(len(np.asarray(arguments[1])))


def multipliers(solver: Solver, *arguments: ArrayLike) -> Vector:
    return solver.run(*arguments).result.items(2)[1].array(len(np.asarray(arguments[3])))


@equality_qp.check(points=2)
def finds_the_constrained_minimum(solver: Solver) -> None:
    expect_close(point(solver, *EXAMPLE), X, "wrong-solution")


@equality_qp.check(points=1.5, after=finds_the_constrained_minimum)
def gives_the_multiplier_with_its_sign(solver: Solver) -> None:
    expect_close(multipliers(solver, *EXAMPLE), LAM, "wrong-multipliers")


@equality_qp.check(points=0.5, after=finds_the_constrained_minimum)
def copes_without_constraints(solver: Solver) -> None:
    expect_close(point(solver, H, c, NO_ROWS, np.zeros(0)), [-1, 1], "wrong-solution")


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


add_argument_check(equality_qp, *EXAMPLE)
add_argument_check(quadratic_penalty, *EXAMPLE, 0.5)
