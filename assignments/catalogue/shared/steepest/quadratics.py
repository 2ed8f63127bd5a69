"""The geometry and the speed of the descent on quadratics."""

import numpy as np

from grader.author import expect_above, expect_below, line, show
from reference.measures import cosines
from reference.problems.base import Matrix, Problem

NEVER = 1e-9  # a tolerance that a few steps cannot meet


def expect_right_angles(problem: Problem, path: Matrix) -> None:
    """Steps along -∇f, each at a right angle to the next: only the optimal step does both."""
    steps = np.diff(path, axis=0)
    expect_above(len(steps), 3, "too-few-steps")
    for k, (x, step) in enumerate(zip(path, steps, strict=False)):
        expect_above(cosines([step, -problem.gradient(x)]), 1 - 1e-9, "not-steepest", k=k)
    angles = np.abs(cosines(steps))
    k = int(np.argmax(angles))
    expect_below(angles, 1e-6, "not-orthogonal", k=k, next=k + 1)


def show_angles(path: Matrix) -> None:
    steps = np.diff(path, axis=0)
    successive = np.abs(cosines(steps))
    two_apart = np.abs([cosines(steps[[k, k + 2]])[0] for k in range(len(steps) - 2)])
    show(
        "cosines",
        line(np.arange(len(successive)), successive, "student", "successive", markers=True),
        line(np.arange(len(two_apart)), two_apart, "other", "two-apart", markers=True),
        y_range=(-0.05, 1.05),
    )
