"""Quadratic penalty: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below, expect_close
from reference.constrained.penalty import penalised_qp, penalty_bounds

from ..shared.constraints.equalities import point
from ..shared.constraints.hidden_equalities import draw
from . import quadratic_penalty
from .public import nears_the_solution_in_proportion_to_epsilon


@quadratic_penalty.hidden_check(points=1.5, after=nears_the_solution_in_proportion_to_epsilon)
def keeps_within_the_error_bound(solver: Solver, rng: Generator) -> None:
    program, x, lam = draw(rng)
    for epsilon in (1e-2, 1e-5):
        error = np.linalg.norm(point(solver, *program, epsilon) - x)
        bound = penalty_bounds(program[0], program[2], lam, epsilon).x
        expect_below(error, bound * 1.01, "above-the-bound", epsilon=epsilon)


@quadratic_penalty.hidden_check(points=1.5, after=nears_the_solution_in_proportion_to_epsilon)
def copes_with_dependent_constraints(solver: Solver, rng: Generator) -> None:
    (H, c, A, b), _, _ = draw(rng)
    A, b = np.vstack([A, 2 * A[0]]), np.append(b, 2 * b[0])
    for epsilon in (rng.uniform(0.01, 0.1), rng.uniform(2, 5)):
        x, lam = solver.run(H, c, A, b, epsilon).result.items(2)
        expected = penalised_qp(H, c, A, b, epsilon)
        expect_close(x.array(5), expected.x, "wrong-penalised-point", tolerance=1e-6, epsilon=epsilon)
        expect_close(lam.array(3), expected.lam, "wrong-multipliers", tolerance=1e-6)
