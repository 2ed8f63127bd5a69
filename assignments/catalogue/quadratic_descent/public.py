"""Optimal step on a quadratic: the checks that students can run."""

import numpy as np

from grader.author import Run, Solver, expect_above, expect_below, expect_close, line, show
from reference.measures import errors
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import Quadratic, quadratic

from ..shared.steepest.loop import BOWL, add_zigzag_checks, path_of
from ..shared.steepest.quadratics import NEVER, expect_right_angles, show_angles
from . import quadratic_descent


def with_the_formula(solver: Solver, x0: Vector, *limits: float) -> Run:
    return solver.run(BOWL.A.astype(x0.dtype), BOWL.b.astype(x0.dtype), x0, *limits)


quadratic_works = add_zigzag_checks(quadratic_descent, with_the_formula)
# Its eigenvalues are 3, 12 and 30, so ρ = 9/11.
TILTED = quadratic([[19.0, -10.0, 2.0], [-10.0, 16.0, -8.0], [2.0, -8.0, 10.0]])
START = np.array([3.0, 2.0, 2.0])


def descend(solver: Solver, problem: Quadratic, x0: Vector, tol: float, max_iter: int) -> Matrix:
    return path_of(solver.run(problem.A, problem.b, x0, tol, max_iter), len(x0))


def expect_within_the_bound(distances: Vector, rho: float) -> None:
    expect_above(len(distances) - 1, 3, "too-few-steps")
    ratios = distances[1:] / np.maximum(distances[:-1], 1e-300)
    expect_below(ratios, rho + 1e-9, "slower-than-the-bound", k=int(np.argmax(ratios)))


@quadratic_descent.check(points=3, after=quadratic_works)
def turns_at_right_angles(solver: Solver) -> None:
    path = descend(solver, TILTED, START, NEVER, 10)[:11]
    show_angles(path)
    expect_right_angles(TILTED, path)


@quadratic_descent.check(points=1, after=quadratic_works)
def beats_the_guaranteed_rate(solver: Solver) -> None:
    distances = errors(descend(solver, TILTED, START, NEVER, 20)[:21], np.zeros(3), TILTED.A)
    k = np.arange(len(distances))
    show(
        "rate",
        line(k, distances[0] * (9 / 11) ** k, "bound", "bound"),
        line(k, distances, "student", markers=True),
        log_y=True,
    )
    expect_within_the_bound(distances, 9 / 11)


@quadratic_descent.check(points=2, after=quadratic_works)
def reaches_the_minimum_when_b_is_not_zero(solver: Solver) -> None:
    problem = quadratic([[2.0, 1.0], [1.0, 3.0]], [0.0, 5.0])
    last = descend(solver, problem, np.array([4.0, 1.0]), 1e-7, 200)[-1]
    expect_close(last, [1, -2], "wrong-minimiser", tolerance=1e-3)
