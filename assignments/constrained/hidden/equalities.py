"""Secret programmes with equalities, built round their solution."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below, expect_close
from reference.constrained.penalty import penalised_qp, penalty_bounds
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import quadratic, random_orthogonal, random_symmetric

from ..public import equality_qp, quadratic_penalty
from ..public.equalities import (
    finds_the_constrained_minimum,
    multipliers,
    nears_the_solution_in_proportion_to_epsilon,
    point,
)


def draw(rng: Generator, across: tuple[int, int] | None = None) -> tuple[list[Matrix], Vector, Vector]:
    """[H, c, A, b], x and λ. `across` sets the curvatures of H across the constraints."""
    Q = random_orthogonal(rng, 5)
    A = random_symmetric(rng, [1, 3]) @ Q[:2]
    H = Q.T * [*across, 1, 2, 5] @ Q if across else random_symmetric(rng, [1, 2, 3, 5, 8])
    x, lam = rng.uniform(-2, 2, 5), rng.permutation([-1, 1]) * rng.uniform(0.5, 2, 2)
    return [(H + H.T) / 2, -H @ x - lam @ A, A, A @ x], x, lam


@equality_qp.check(points=1.5, after=finds_the_constrained_minimum)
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


@equality_qp.check(points=1, after=finds_the_constrained_minimum)
def prices_each_constraint(solver: Solver, rng: Generator) -> None:
    (H, c, A, b), _, _ = draw(rng)
    f = quadratic(H, c).f
    # The optimal value is quadratic in b, so a central difference is exact.
    slopes = [(f(point(solver, H, c, A, b + u)) - f(point(solver, H, c, A, b - u))) / 2 for u in np.eye(2)]
    expect_close(-multipliers(solver, H, c, A, b), slopes, "wrong-prices", tolerance=1e-6)


@quadratic_penalty.check(points=1.5, after=nears_the_solution_in_proportion_to_epsilon)
def keeps_within_the_error_bound(solver: Solver, rng: Generator) -> None:
    program, x, lam = draw(rng)
    for epsilon in (1e-2, 1e-5):
        error = np.linalg.norm(point(solver, *program, epsilon) - x)
        bound = penalty_bounds(program[0], program[2], lam, epsilon).x
        expect_below(error, bound * 1.01, "above-the-bound", epsilon=epsilon)


@quadratic_penalty.check(points=1.5, after=nears_the_solution_in_proportion_to_epsilon)
def copes_with_dependent_constraints(solver: Solver, rng: Generator) -> None:
    (H, c, A, b), _, _ = draw(rng)
    A, b = np.vstack([A, 2 * A[0]]), np.append(b, 2 * b[0])
    for epsilon in (rng.uniform(0.01, 0.1), rng.uniform(2, 5)):
        x, lam = solver.run(H, c, A, b, epsilon).result.items(2)
        expected = penalised_qp(H, c, A, b, epsilon)
        expect_close(x.array(5), expected.x, "wrong-penalised-point", tolerance=1e-6, epsilon=epsilon)
        expect_close(lam.array(3), expected.lam, "wrong-multipliers", tolerance=1e-6)
