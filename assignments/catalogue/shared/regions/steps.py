"""The two steps, on models in two or three variables."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Check, Solver, expect, expect_close
from grader.author.catalogue import Algorithm
from reference.problems.quadratics import quadratic

BOWL = quadratic(np.diag([1.0, 5.0]), [2, 3])  # Newton's step is (-2, -0.6)


def expect_step(
    solver: Solver, g: ArrayLike, H: ArrayLike, radius: float, expected: ArrayLike, *tol: float
) -> None:
    g = np.asarray(g, float)
    step = solver.run(g, np.asarray(H, float), radius, *tol).result.array(len(g))
    expect_close(step, expected, "wrong-step", tolerance=1e-6, g=g, radius=radius)


def add_shared_checks(task: Algorithm, works: Check, *tol: float) -> None:
    """On these models, truncated CG ends at the Cauchy point."""

    @task.check(points=1.5, after=works)
    def goes_to_the_boundary_without_positive_curvature(solver: Solver) -> None:
        for diagonal in ([1, -2], [16, -9]):
            expect_step(solver, [3, 4], np.diag(diagonal), 10.0, [-6, -8], *tol)
        expect_step(solver, [0, 4], np.diag([1, 0]), 10.0, [0, -10], *tol)

    @task.check(points=0.5, after=works)
    def stays_put_when_the_gradient_is_zero(solver: Solver) -> None:
        for diagonal in ([1, 2], [1, -2]):
            expect_step(solver, [0, 0], np.diag(diagonal), 1.0, [0, 0], *tol)

    @task.check(points=0.5, after=works)
    def leaves_its_arguments_alone(solver: Solver) -> None:
        for radius in (10.0, 0.5):
            changed = solver.run(BOWL.b, BOWL.A, radius, *tol).changed
            expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))
