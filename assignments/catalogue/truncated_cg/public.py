"""Truncated conjugate gradients: the checks that students can run."""

import numpy as np

from grader.author import Solver, circles, contours, expect_close, line, points, show
from reference.problems.quadratics import quadratic

from ..shared.regions.steps import BOWL, add_shared_checks, expect_step
from . import truncated_cg

TOL = 1e-8  # always given, so that a forgotten default costs only its own check


@truncated_cg.check(points=3)
def finds_newtons_step_in_a_large_region(solver: Solver) -> None:
    """Two iterations suffice in these three variables, so a loop one short is marked elsewhere."""
    expect_step(solver, [2, 3, 1], np.diag([1, 5, 5]), 10.0, [-2, -0.6, -0.2], TOL)


@truncated_cg.check(points=0.25, after=finds_newtons_step_in_a_large_region)
def has_the_stated_defaults(solver: Solver) -> None:
    """After one iteration, ‖r‖/‖g‖ is about 1e-7: only the second finds the last coordinate."""
    solver.require_declared()
    step = solver.run(np.array([1, 1e-7]), np.diag([1, 1e-3]), 10.0).result.array(2)
    expect_close(step, [-1, -1e-4], "wrong-by-default", tolerance=1e-6)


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
