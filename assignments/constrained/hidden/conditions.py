"""Each residual by itself, and the second-order test, on secret problems."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect, expect_close, say
from reference.constrained import kkt
from reference.constrained.second_order import reduced_hessian
from reference.problems.constrained import from_program, random_program
from reference.problems.quadratics import random_symmetric

from ..public import kkt_residuals, second_order
from ..public.conditions import PARTS, expect_curvature, looks_only_along_the_constraint, residuals


def expect_part(solver: Solver, rng: Generator, part: str) -> None:
    """Opposite shifts from a KKT point give the largest entry of each residual either sign."""
    program = random_program(rng, n=5, equalities=2, inequalities=6, active=3)
    problem = from_program(program)
    dx, dlam, dmu = (rng.normal(0, 2, size) for size in (5, 2, 6))
    for x, lam, mu in (
        (program.x + dx, program.lam + dlam, program.mu + dmu),
        (program.x - dx, program.lam - dlam, program.mu - dmu),
        (program.start, program.lam, program.mu + 1),
    ):
        values = (problem.objective.gradient(x), problem.h(x), program.A, problem.g(x), program.C)
        seen = residuals(solver, *values, lam, mu)[PARTS.index(part)]
        expected = getattr(kkt.kkt_residuals(problem, x, lam, mu), part)
        expect_close(seen, expected, "wrong-residual", part=say(part))


@kkt_residuals.check(points=1.5)
def measures_stationarity(solver: Solver, rng: Generator) -> None:
    expect_part(solver, rng, "stationarity")


@kkt_residuals.check(points=1.5)
def measures_feasibility(solver: Solver, rng: Generator) -> None:
    expect_part(solver, rng, "equality")
    expect_part(solver, rng, "inequality")


@kkt_residuals.check(points=1)
def measures_the_sign_of_the_multipliers(solver: Solver, rng: Generator) -> None:
    expect_part(solver, rng, "sign")


@kkt_residuals.check(points=1)
def measures_complementarity(solver: Solver, rng: Generator) -> None:
    expect_part(solver, rng, "complementarity")


@second_order.check(points=2, after=looks_only_along_the_constraint)
def finds_the_least_curvature_on_any_subspace(solver: Solver, rng: Generator) -> None:
    for equalities in (1, 3):
        H, rows = random_symmetric(rng, rng.uniform(-4, 6, 5)), rng.standard_normal((equalities, 5))
        least = np.linalg.eigvalsh(reduced_hessian(H, rows))[0]
        expect_curvature(solver, least, H, rows, np.zeros((0, 5)), [])


@second_order.check(points=2, after=looks_only_along_the_constraint)
def keeps_the_inequalities_with_a_positive_multiplier(solver: Solver, rng: Generator) -> None:
    for equalities, active in ((1, 2), (0, 1)):
        H = random_symmetric(rng, rng.uniform(-4, 6, 5))
        jac_h, jac_g = rng.standard_normal((equalities, 5)), rng.standard_normal((4, 5))
        binding = rng.permutation(4) < active
        least = np.linalg.eigvalsh(reduced_hessian(H, np.vstack([jac_h, jac_g[binding]])))[0]
        expect_curvature(solver, least, H, jac_h, jac_g, np.where(binding, rng.uniform(0.5, 2, 4), 1e-12))


@second_order.check(points=0.5, after=looks_only_along_the_constraint)
def finds_a_minimum_at_a_vertex(solver: Solver, rng: Generator) -> None:
    rows = random_symmetric(rng, [1, 2, 3])
    seen = solver.run(-np.eye(3), rows[:1], rows[1:], rng.uniform(1, 2, 2)).result.items(2)[1].word()
    expect(seen == "minimum", "wrong-verdict", seen=seen, expected="minimum", curvature=np.inf, tol=1e-8)
