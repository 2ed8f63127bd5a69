"""Second-order test: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect
from reference.constrained.second_order import reduced_hessian
from reference.problems.quadratics import random_symmetric

from . import second_order
from .public import expect_curvature, looks_only_along_the_constraint, verdict_of


@second_order.hidden_check(points=2, after=looks_only_along_the_constraint)
def finds_the_least_curvature_on_any_subspace(solver: Solver, rng: Generator) -> None:
    for equalities in (1, 3):
        H, rows = random_symmetric(rng, rng.uniform(-4, 6, 5)), rng.standard_normal((equalities, 5))
        least = np.linalg.eigvalsh(reduced_hessian(H, rows))[0]
        expect_curvature(solver, least, H, rows, np.zeros((0, 5)), [])


@second_order.hidden_check(points=2, after=looks_only_along_the_constraint)
def keeps_the_inequalities_with_a_positive_multiplier(solver: Solver, rng: Generator) -> None:
    for equalities, active, tol in ((1, 2, 1e-8), (0, 1, 1e-3)):
        H = random_symmetric(rng, rng.uniform(-4, 6, 5))
        jac_h, jac_g = rng.standard_normal((equalities, 5)), rng.standard_normal((4, 5))
        binding = rng.permutation(4) < active
        least = np.linalg.eigvalsh(reduced_hessian(H, np.vstack([jac_h, jac_g[binding]])))[0]
        mu = np.where(binding, rng.uniform(2, 9, 4), 0.9) * tol
        expect_curvature(solver, least, H, jac_h, jac_g, mu, tol=tol)


@second_order.hidden_check(points=0.5, after=looks_only_along_the_constraint)
def finds_a_minimum_at_a_vertex(solver: Solver, rng: Generator) -> None:
    rows = random_symmetric(rng, [1, 2, 3])
    seen = verdict_of(solver.run(-np.eye(3), rows[:1], rows[1:], rng.uniform(1, 2, 2), 1e-8))
    expect(seen == "minimum", "wrong-verdict", seen=seen, expected="minimum", curvature=np.inf, tol=1e-8)
