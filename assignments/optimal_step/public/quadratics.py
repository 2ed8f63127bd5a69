"""The geometry and the speed of the descent on quadratics."""

import numpy as np

from grader.author import Solver, expect, expect_above, expect_below, expect_close, expect_equal, line, show
from reference.measures import cosines, errors
from reference.problems.base import Matrix, Problem, Vector
from reference.problems.quadratics import Quadratic, quadratic

from . import guaranteed_rate, quadratic_descent
from .loop import BOWL, path_of, quadratic_works

# Its eigenvalues are 3, 12 and 30, so ρ = 9/11.
TILTED = quadratic([[19.0, -10.0, 2.0], [-10.0, 16.0, -8.0], [2.0, -8.0, 10.0]])
START = np.array([3.0, 2.0, 2.0])
NEVER = 1e-9  # a tolerance that a few steps cannot meet


def descend(solver: Solver, problem: Quadratic, x0: Vector, tol: float, max_iter: int) -> Matrix:
    return path_of(solver.run(problem.A, problem.b, x0, tol, max_iter), len(x0))


def expect_right_angles(problem: Problem, path: Matrix) -> None:
    """Steps along -∇f, each at a right angle to the next: only the optimal step does both."""
    steps = np.diff(path, axis=0)
    expect_above(len(steps), 3, "too-few-steps")
    for k, (x, step) in enumerate(zip(path, steps, strict=False)):
        expect_above(cosines([step, -problem.gradient(x)]), 1 - 1e-9, "not-steepest", k=k)
    angles = np.abs(cosines(steps))
    k = int(np.argmax(angles))
    expect_below(angles, 1e-6, "not-orthogonal", k=k, next=k + 1)


def expect_within_the_bound(distances: Vector, rho: float) -> None:
    expect_above(len(distances) - 1, 3, "too-few-steps")
    ratios = distances[1:] / np.maximum(distances[:-1], 1e-300)
    expect_below(ratios, rho + 1e-9, "slower-than-the-bound", k=int(np.argmax(ratios)))


@quadratic_descent.check(points=3, after=quadratic_works)
def turns_at_right_angles(solver: Solver) -> None:
    path = descend(solver, TILTED, START, NEVER, 10)[:11]
    steps = np.diff(path, axis=0)
    successive = np.abs(cosines(steps))
    two_apart = np.abs([cosines(steps[[k, k + 2]])[0] for k in range(len(steps) - 2)])
    show(
        "cosines",
        line(np.arange(len(successive)), successive, "student", "successive", markers=True),
        line(np.arange(len(two_apart)), two_apart, "other", "two-apart", markers=True),
        y_range=(-0.05, 1.05),
    )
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


def rate_and_count(solver: Solver, A: Matrix, reduction: float) -> tuple[float, float]:
    rho, k = solver.run(A, reduction).result.items(2)
    return rho.number(), k.number()


@guaranteed_rate.check(points=1)
def gives_the_rate(solver: Solver) -> None:
    rho = solver.run(BOWL.A, 1e-6).result.items(2)[0].number()
    expect_close(rho, 9 / 11, "wrong-rate", kappa=10, n=2)


@guaranteed_rate.check(points=1, after=gives_the_rate)
def counts_the_steps_needed(solver: Solver) -> None:
    for reduction, k in ((1e-6, 35), (1e-2, 12), (0.9, 1)):
        expect_equal(
            rate_and_count(solver, BOWL.A, reduction)[1], k, "wrong-count", rho=9 / 11, reduction=reduction
        )


@guaranteed_rate.check(points=0.5, after=gives_the_rate)
def promises_one_step_on_a_round_bowl(solver: Solver) -> None:
    rho, k = rate_and_count(solver, 4 * np.eye(3), 1e-6)
    expect(abs(rho) < 1e-9 and k == 1, "wrong-round-bowl", seen=[rho, k], expected=[0, 1])
