"""Quadratic with equality constraints: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_close
from reference.problems.quadratics import quadratic

from ..shared.constraints.equalities import multipliers, point
from ..shared.constraints.hidden_equalities import draw
from . import equality_qp
from .public import finds_the_constrained_minimum


@equality_qp.hidden_check(points=1.5, after=finds_the_constrained_minimum)
def needs_curvature_only_along_the_constraints(solver: Solver, rng: Generator) -> None:
    H, A = np.diag([rng.uniform(1, 2), 0]), np.array([[0.0, 1.0]])
    expect_close(point(solver, H, np.array([-H[0, 0], 1]), A, np.array([2.0])), [1, 2], "wrong-solution")
    for across in (None, (-2, 3), (0, 0)):
        program, x, lam = draw(rng, across)
        seen_x, seen_lam = solver.run(*program).result.items(2)
        expect_close(seen_x.array(5), x, "wrong-solution", tolerance=1e-6)
        # The sign convention is marked elsewhere.
        sign = np.copysign(1, seen_lam.array(2) @ lam)
        expect_close(seen_lam.array(2), sign * lam, "wrong-multipliers", tolerance=1e-6)


@equality_qp.hidden_check(points=1, after=finds_the_constrained_minimum)
def prices_each_constraint(solver: Solver, rng: Generator) -> None:
    (H, c, A, b), _, _ = draw(rng)
    f = quadratic(H, c).f
    # The optimal value is quadratic in b, so a central difference is exact.
    slopes = [(f(point(solver, H, c, A, b + u)) - f(point(solver, H, c, A, b - u))) / 2 for u in np.eye(2)]
    expect_close(-multipliers(solver, H, c, A, b), slopes, "wrong-prices", tolerance=1e-6)
