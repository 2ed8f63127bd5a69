"""Constraint qualifications: the checks that students can run."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect_equal

from . import constraint_qualifications


def expect_qualified(
    solver: Solver, jac_h: ArrayLike, jac_g: ArrayLike, g: ArrayLike, *answers: bool
) -> None:
    flags = solver.run(*(np.array(each, float) for each in (jac_h, jac_g, g))).result.items(2)
    for flag, expected, name in zip(flags, answers, ("LICQ", "MFCQ"), strict=True):
        expect_equal(flag.flag(), expected, "wrong-qualification", name=name, jac_h=jac_h, jac_g=jac_g, g=g)


@constraint_qualifications.check(points=2, harm="answer")
def looks_only_at_the_active_constraints(solver: Solver) -> None:
    expect_qualified(solver, [[0, 0, 1]], [[0, -1, 0], [0, 1, 0]], [0, -2], True, True)
    expect_qualified(solver, [[0, 0, 1]], [[0, -1, 0], [0, 1, 0]], [0, 0], False, False)


@constraint_qualifications.check(points=2, after=looks_only_at_the_active_constraints)
def finds_that_mfcq_is_weaker(solver: Solver) -> None:
    expect_qualified(solver, [[0, 0, 1]], [[-1, 0, 0], [0, -1, 0], [-1, -1, 0]], [0, 0, 0], False, True)
