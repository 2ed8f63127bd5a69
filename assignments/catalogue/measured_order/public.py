"""The measured order of convergence: the checks that students can run."""

import numpy as np

from grader.author import Solver, expect_close
from reference.problems.base import Vector

from . import measured_order


def sequence(first: float, constant: float, order: float, length: int) -> Vector:
    errors = [first]
    while len(errors) < length:
        errors.append(constant * errors[-1] ** order)
    return np.array(errors)


def expect_order(solver: Solver, errors: Vector, order: float) -> None:
    expect_close(solver.run(errors).result.number(), order, "wrong-order", tolerance=1e-2, errors=errors)


@measured_order.check(points=3, harm="answer")
def tells_linear_from_quadratic(solver: Solver) -> None:
    for constant, order in ((0.3, 1), (3, 2)):
        expect_order(solver, sequence(0.1, constant, order, 4), order)
