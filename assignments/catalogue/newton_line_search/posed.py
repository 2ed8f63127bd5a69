"""Newton with a line search: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver
from reference.problems.base import Matrix, Vector

from ..shared.posed.runs import PatientLoop, expect_progress
from ..shared.posed.stated import Stated, add_stated_check
from . import newton_line_search


@add_stated_check(newton_line_search)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    def shifted(g: Vector, A: Matrix) -> Vector:
        lowest = np.linalg.eigvalsh(A)[0]
        return np.asarray(np.linalg.solve(A + (lowest < 1e-3) * (1 - lowest) * np.eye(len(g)), -g), float)

    J = stated.free()
    expect_progress(
        solver, PatientLoop((J.f, J.gradient, J.hessian, shifted), stated.start, J.gradient), stated
    )
