"""What the two descents share, checked on an example that can be worked by hand.

For A = diag(1, 10), b = 0 and x0 = (10, 1), every optimal step is 2/11 and x_k = (9/11)^k (10, (-1)^k).
"""

import math
from collections.abc import Callable

import numpy as np

from grader.author import Check, Run, Solver, contours, expect, expect_close, expect_equal, line, points, show
from grader.author.catalogue import Algorithm, expect_whole_path
from reference.problems.base import Matrix
from reference.problems.quadratics import quadratic

from .quadratics import show_angles

Start = Callable[..., Run]  # solver, x0, then tol and max_iter if they are given
BOWL = quadratic(np.diag([1.0, 10.0]))
ZIGZAG = np.array(
    [[10 * (9 / 11) ** k, (-9 / 11) ** k] for k in range(90)]
)  # the last is still told from the minimum
X0 = ZIGZAG[0]


def path_of(run: Run, n: int) -> Matrix:
    path = run.result.items(2)[0].array(None, n)
    expect(len(path), "empty-path", mistake="start-missing")
    return path


def met_at(k: int) -> float:
    """A tolerance that x_k is the first to meet."""
    return 10 * math.sqrt(2) * math.pow(9 / 11, k - 0.5)


def steps_made(run: Run) -> int:
    """Read from the last point alone, so that a slip elsewhere in the path costs only once."""
    last = path_of(run, 2)[-1]
    k = int(np.argmin(np.abs(ZIGZAG - last).max(axis=1)))
    expect_close(last, ZIGZAG[k], "off-the-zigzag", k=k)
    return k


def expect_the_optimal_step(path: Matrix) -> None:
    """Blames the step of a run that ends off the zigzag, if it left it along the right direction."""
    if np.abs(ZIGZAG - path[-1]).max(axis=1).min() < 1e-4:
        return
    path = path[:13] if np.array_equal(path[0], X0) else np.vstack([X0, path[:12]])
    k = next((k for k, x in enumerate(path) if not np.allclose(x, ZIGZAG[k])), 0)
    if k == 0:
        return
    d, move = -BOWL.gradient(path[k - 1]), path[k] - path[k - 1]
    sigma = float(move @ d / (d @ d))
    if sigma > 0 and np.allclose(move, sigma * d):
        if len(path) > 2:
            show_angles(path)
        expect_close(sigma, 2 / 11, "wrong-step", x=path[k - 1])


def add_zigzag_checks(task: Algorithm, start: Start) -> Check:
    """Returns the check that shows a basically working descent."""

    @task.check(points=2, harm="answer")
    def follows_the_zigzag(solver: Solver) -> None:
        run = start(solver, X0, met_at(12), 12)
        if task.id == "quadratic-descent":
            show_zigzag(path_of(run, 2))
        expect_the_optimal_step(path_of(run, 2))
        expect(steps_made(run) >= 2, "hardly-moves")

    @task.check(points=1, after=follows_the_zigzag, harm="report")
    def returns_every_iterate(solver: Solver) -> None:
        run = start(solver, X0, met_at(3), 20)
        expect_whole_path(run)
        path, k = path_of(run, 2), steps_made(run)
        expect_equal(len(path), k + 1, "wrong-path-length", k=k)
        for row, (seen, expected) in enumerate(zip(path, ZIGZAG, strict=False)):
            expect_close(seen, expected, "wrong-row", row=row)

    @task.check(points=1, after=follows_the_zigzag)
    def stops_at_the_first_small_gradient(solver: Solver) -> None:
        for k in (4, 80, 0):
            expect_equal(steps_made(start(solver, X0, met_at(k), 85)), k, "wrong-stop", tol=met_at(k))
        last = path_of(start(solver, np.zeros(2), 1e-6, 50), 2)[-1]
        expect_close(last, [0, 0], "leaves-the-minimum")

    @task.check(points=0.5, after=follows_the_zigzag)
    def respects_the_cap(solver: Solver) -> None:
        for cap in (5, 1):
            expect_equal(steps_made(start(solver, X0, met_at(40), cap)), cap, "wrong-cap")

    @task.check(points=1, after=follows_the_zigzag, harm="report")
    def says_whether_it_converged(solver: Solver) -> None:
        for needed, cap in ((4, 20), (20, 4), (6, 6), (6, 5)):
            run = start(solver, X0, met_at(needed), cap)
            flag, norm = run.result.items(2)[1].flag(), np.linalg.norm(BOWL.gradient(path_of(run, 2)[-1]))
            expect_equal(flag, norm <= met_at(needed), "wrong-flag", norm=norm, tol=met_at(needed), cap=cap)

    @task.check(points=0.25, after=follows_the_zigzag)
    def has_the_stated_defaults(solver: Solver) -> None:
        solver.require_declared()
        given, omitted = (len(path_of(start(solver, X0 / 1e6, *limits), 2)) for limits in ((1e-6, 1000), ()))
        expect_equal(omitted, given, "default-differs", given="tol=1e-6, max_iter=1000")

    @task.check(points=0.5, after=follows_the_zigzag)
    def starts_from_integers(solver: Solver) -> None:
        floats, integers = (path_of(start(solver, X0.astype(kind), met_at(3), 3), 2) for kind in (float, int))
        expect_close(integers[-1], floats[-1], "wrong-from-integers", mistake="integer-truncation")

    @task.check(points=0.5, after=follows_the_zigzag)
    def leaves_its_arguments_alone(solver: Solver) -> None:
        changed = start(solver, X0, met_at(3), 3).changed
        expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))

    return follows_the_zigzag


def show_zigzag(path: Matrix) -> None:
    x_range, y_range = (-1.0, 11.0), (-3.0, 3.0)
    show(
        "zigzag",
        contours(BOWL.f, x_range, y_range),
        line(ZIGZAG[:13, 0], ZIGZAG[:13, 1], "reference"),
        line(path[:, 0], path[:, 1], "student", markers=True),
        points([0], [0], "good", "minimum"),
        x_range=x_range,
        y_range=y_range,
        equal_scales=True,
    )
