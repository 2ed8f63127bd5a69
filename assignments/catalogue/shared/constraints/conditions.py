"""The first- and second-order conditions, on examples worked by hand."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect
from grader.author.catalogue import Algorithm
from reference.problems.base import Vector

NO_ROWS = np.zeros((0, 2))


def floats(*arrays: ArrayLike) -> list[Vector]:
    return [np.array(array, float) for array in arrays]


def add_argument_check(task: Algorithm, *arguments: ArrayLike) -> None:
    @task.check(points=0.5, after=task.checks[0])
    def leaves_its_arguments_alone(solver: Solver) -> None:
        changed = solver.run(*arguments).changed
        expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))
