"""Each residual by itself, and the second-order test, on secret problems."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect, expect_close, say
from reference.constrained.second_order import reduced_hessian
from reference.problems.quadratics import random_symmetric

from ..public import kkt_residuals, second_order
from ..public.conditions import PARTS, expect_curvature, looks_only_along_the_constraint, residuals


def expect_parts(solver: Solver, rng: Generator, *parts: str) -> None:
    """The violations are chosen first. Each comes twice at least, and the largest takes either sign."""
    jac_h, jac_g, lam = rng.standard_normal((4, 5)), rng.standard_normal((4, 5)), rng.uniform(-2, 2, 4)
    grad_L, h, g, mu = (
        rng.permutation([4, 3, -2, -1, 1][:size]) * rng.uniform(0.9, 1.1, size) for size in (5, 4, 4, 4)
    )
    cases = ((1.0, g, mu), (-1.0, -g, mu), (1e-4, -np.abs(g), np.abs(mu)))
    for scale, g, mu in cases:
        grad_f = scale * grad_L - lam @ jac_h - mu @ jac_g
        seen = residuals(solver, grad_f, scale * h, jac_h, g, jac_g, lam, mu)
        violations = (abs(scale * grad_L), abs(scale * h), g, -mu, abs(mu * g))
        for part, value, violation in zip(PARTS, seen, violations, strict=True):
            if part in parts:
                expect_close(value, max(0.0, *violation), "wrong-residual", part=say(part))


@kkt_residuals.check(points=1.5)
def measures_stationarity(solver: Solver, rng: Generator) -> None:
    expect_parts(solver, rng, "stationarity")


@kkt_residuals.check(points=1.5)
def measures_feasibility(solver: Solver, rng: Generator) -> None:
    expect_parts(solver, rng, "equality", "inequality")


@kkt_residuals.check(points=1)
def measures_the_sign_of_the_multipliers(solver: Solver, rng: Generator) -> None:
    expect_parts(solver, rng, "sign")


@kkt_residuals.check(points=1)
def measures_complementarity(solver: Solver, rng: Generator) -> None:
    expect_parts(solver, rng, "complementarity")


@second_order.check(points=2, after=looks_only_along_the_constraint)
def finds_the_least_curvature_on_any_subspace(solver: Solver, rng: Generator) -> None:
    for equalities in (1, 3):
        H, rows = random_symmetric(rng, rng.uniform(-4, 6, 5)), rng.standard_normal((equalities, 5))
        least = np.linalg.eigvalsh(reduced_hessian(H, rows))[0]
        expect_curvature(solver, least, H, rows, np.zeros((0, 5)), [])


@second_order.check(points=2, after=looks_only_along_the_constraint)
def keeps_the_inequalities_with_a_positive_multiplier(solver: Solver, rng: Generator) -> None:
    for equalities, active, tol in ((1, 2, 1e-8), (0, 1, 1e-3)):
        H = random_symmetric(rng, rng.uniform(-4, 6, 5))
        jac_h, jac_g = rng.standard_normal((equalities, 5)), rng.standard_normal((4, 5))
        binding = rng.permutation(4) < active
        least = np.linalg.eigvalsh(reduced_hessian(H, np.vstack([jac_h, jac_g[binding]])))[0]
        mu = np.where(binding, rng.uniform(2, 9, 4), 0.9) * tol
        expect_curvature(solver, least, H, jac_h, jac_g, mu, tol=tol)


@second_order.check(points=0.5, after=looks_only_along_the_constraint)
def finds_a_minimum_at_a_vertex(solver: Solver, rng: Generator) -> None:
    rows = random_symmetric(rng, [1, 2, 3])
    seen = solver.run(-np.eye(3), rows[:1], rows[1:], rng.uniform(1, 2, 2), 1e-8).result.items(2)[1].word()
    expect(seen == "minimum", "wrong-verdict", seen=seen, expected="minimum", curvature=np.inf, tol=1e-8)
