"""The projected gradient: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver
from reference.problems.base import Vector

from ..shared.posed.runs import PatientLoop, expect_first_steps
from ..shared.posed.stated import Stated, add_stated_check
from . import projected_gradient


@add_stated_check(projected_gradient)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J, (lower, upper) = stated.J, stated.bounds()

    def project(x: Vector) -> Vector:
        return np.asarray(np.clip(x, lower, upper))

    def criterion(x: Vector) -> Vector:
        return x - project(x - J.gradient(x))

    start = project(stated.start)
    expect_first_steps(
        solver, PatientLoop((J.gradient, project), start, criterion, {"alpha": stated.step}), J
    )
