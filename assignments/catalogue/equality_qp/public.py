"""Quadratic with equality constraints: the checks that students can run."""

import numpy as np

from grader.author import Solver, expect_close

from ..shared.constraints.conditions import NO_ROWS, add_argument_check
from ..shared.constraints.equalities import EXAMPLE, LAM, H, X, c, multipliers, point
from . import equality_qp


@equality_qp.check(points=2)
def finds_the_constrained_minimum(solver: Solver) -> None:
    expect_close(point(solver, *EXAMPLE), X, "wrong-solution")


@equality_qp.check(points=1.5, after=finds_the_constrained_minimum)
def gives_the_multiplier_with_its_sign(solver: Solver) -> None:
    expect_close(multipliers(solver, *EXAMPLE), LAM, "wrong-multipliers")


@equality_qp.check(points=0.5, after=finds_the_constrained_minimum)
def copes_without_constraints(solver: Solver) -> None:
    expect_close(point(solver, H, c, NO_ROWS, np.zeros(0)), [-1, 1], "wrong-solution")


add_argument_check(equality_qp, *EXAMPLE)
