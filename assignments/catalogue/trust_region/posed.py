"""The loop: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver
from reference.problems.base import Matrix, Vector

from ..shared.posed.runs import LoopWithExtras, expect_steps_or_descent
from ..shared.posed.stated import Stated, add_stated_check
from . import trust_region
from .public import smooth_update


@add_stated_check(trust_region)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    def downhill(g: Vector, H: Matrix, radius: float) -> Vector:
        length, curvature = np.linalg.norm(g), g @ H @ g
        return np.asarray(-g * min(radius / length, length**2 / curvature if curvature > 0 else np.inf))

    J = stated.free()
    rules = (J.f, J.gradient, J.hessian, downhill, smooth_update)
    radius = stated.step * float(np.linalg.norm(J.gradient(stated.start)))
    expect_steps_or_descent(
        solver, LoopWithExtras(rules, stated.start, J.gradient, {"radius": radius}), stated
    )
