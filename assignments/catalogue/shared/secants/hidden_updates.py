"""The three updates on secret data, set against the reference library."""

import numpy as np
from numpy.random import Generator

from grader.author import Check, Solver, expect_above, expect_close
from grader.author.catalogue import Algorithm
from reference.problems.quadratics import random_symmetric
from reference.unconstrained import quasi_newton as oracle

from .updates import expect_secant, updated


def add_secret_checks(task: Algorithm, works: Check, formula: oracle.Update) -> None:
    def expect_update(solver: Solver, rng: Generator, n: int, size: float) -> None:
        matrix, hessian = (random_symmetric(rng, rng.uniform(0.5, 20, n)) for _ in range(2))
        s = size * rng.choice([-1, 1], n) * rng.uniform(0.5, 2, n)
        y = hessian @ s
        seen = updated(solver, matrix, s, y)
        expect_secant(task, seen, s, y)
        expect_close(seen, seen.T, "not-symmetric")
        if task.id != "psb-update":
            expect_above(np.linalg.eigvalsh(seen), 0, "not-definite")
        expect_close(seen, formula(matrix, s, y), "wrong-update", s=s, y=y)

    @task.hidden_check(points=2, after=works)
    def holds_in_any_dimension(solver: Solver, rng: Generator) -> None:
        for n in (1, 2, 7):
            expect_update(solver, rng, n, 1)

    @task.hidden_check(points=0.5, after=works)
    def holds_for_tiny_steps(solver: Solver, rng: Generator) -> None:
        expect_update(solver, rng, 3, 2e-15)
