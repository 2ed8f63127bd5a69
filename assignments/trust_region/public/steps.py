"""The two steps, on models in two or three variables."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Check, Solver, Task, circles, contours, expect, expect_close, line, points, show
from reference.problems.quadratics import quadratic

from . import cauchy_point, truncated_cg

TOL = 1e-8  # always given, so that a forgotten default costs only its own check
BOWL = quadratic(np.diag([1.0, 5.0]), [2, 3])  # Newton's step is (-2, -0.6)


def expect_step(
    solver: Solver, g: ArrayLike, H: ArrayLike, radius: float, expected: ArrayLike, *tol: float
) -> None:
    g = np.asarray(g, float)
    step = solver.run(g, np.asarray(H, float), radius, *tol).result.array(len(g))
    expect_close(step, expected, "wrong-step", tolerance=1e-6, g=g, radius=radius)


@cauchy_point.check(points=2)
def stops_at_the_lowest_point_along_the_gradient(solver: Solver) -> None:
    expect_step(solver, [3, 3], np.diag([1, 5]), 10.0, [-1, -1])


@cauchy_point.check(points=2)
def stops_at_the_boundary(solver: Solver) -> None:
    expect_step(solver, [3, 4], np.diag([1, 2]), 0.5, [-0.3, -0.4])


@truncated_cg.check(points=3)
def finds_newtons_step_in_a_large_region(solver: Solver) -> None:
    """Two iterations suffice in these three variables, so a loop one short is marked elsewhere."""
    expect_step(solver, [2, 3, 1], np.diag([1, 5, 5]), 10.0, [-2, -0.6, -0.2], TOL)


@truncated_cg.check(points=0.25, after=finds_newtons_step_in_a_large_region)
def has_the_stated_defaults(solver: Solver) -> None:
    """After one iteration, ‖r‖/‖g‖ is about 1e-7: only the second finds the last coordinate."""
    step = solver.run(np.array([1, 1e-7]), np.diag([1, 1e-3]), 10.0).result.array(2)
    expect_close(step, [-1, -1e-4], "wrong-by-default", tolerance=1e-6)


def add_shared_checks(task: Task, works: Check, *tol: float) -> None:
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


add_shared_checks(cauchy_point, stops_at_the_lowest_point_along_the_gradient)
add_shared_checks(truncated_cg, finds_newtons_step_in_a_large_region, TOL)


@truncated_cg.check(points=2)
def is_cut_at_the_boundary(solver: Solver) -> None:
    radii = (0.5, 0.95, 1.4, 1.85)
    runs = [solver.run(BOWL.b, BOWL.A, radius, TOL) for radius in radii]
    seen = np.array([run.result.array(2) for run in runs])
    expected = np.array([run.reference.result.array(2) for run in runs])
    x_range, y_range = (-2.6, 0.8), (-1.6, 0.6)
    show(
        "truncation",
        contours(BOWL.f, x_range, y_range),
        circles(np.zeros(4), np.zeros(4), radii, "bound", "regions"),
        line([0, -26 / 49, -2], [0, -39 / 49, -0.6], "reference", "whole-path"),
        points(seen[:, 0], seen[:, 1], "student"),
        points([-2], [-0.6], "good", "newton-step"),
        x_range=x_range,
        y_range=y_range,
        equal_scales=True,
    )
    for radius, step, right in zip(radii, seen, expected, strict=True):
        expect_close(np.linalg.norm(step), radius, "off-the-boundary", tolerance=1e-6)
        expect_close(step, right, "wrong-step", tolerance=1e-6, g=BOWL.b, radius=radius)


@truncated_cg.check(points=1, after=finds_newtons_step_in_a_large_region)
def keeps_the_lower_of_the_two_ends(solver: Solver) -> None:
    model = quadratic(np.diag([1.0, 4.0, -1.0]), [2, 2, 1])
    for radius in (20.0, 8.0):
        run = solver.run(model.b, model.A, radius, TOL)
        seen, expected = (model.f(each.result.array(3)) for each in (run, run.reference))
        expect_close(seen, expected, "wrong-model-value", tolerance=1e-6, radius=radius)
