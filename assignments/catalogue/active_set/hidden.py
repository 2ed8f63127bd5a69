"""Active-set method: the checks that stay with the instructor."""

from itertools import pairwise

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect, expect_close
from grader.author.catalogue import Inapplicable
from reference import active_set_qp
from reference.constrained.subspaces import null_space
from reference.problems.base import Matrix, Vector
from reference.problems.quadratics import random_symmetric

from . import active_set
from .public import BUDGET, expect_feasible, finds_the_solution, history_of, require_first_set, working_sets

N, M = 4, 10


def solve_qp(H: Matrix, c: Vector, A: Matrix, b: Vector) -> tuple[Vector, Vector]:
    """By the null space, so that the step at a vertex is exactly zero."""
    rows, c = np.reshape(A, (-1, N)), np.ravel(c)
    inverse, Z = np.linalg.pinv(rows), null_space(rows)
    x = inverse @ np.ravel(b)
    x = x - Z @ np.linalg.solve(Z.T @ H @ Z, Z.T @ (H @ x + c))
    return x, -(H @ x + c) @ inverse


class Polytope:
    """Three multipliers are negative at the start. The solution has two or three active constraints."""

    def __init__(self, rng: Generator) -> None:
        while True:
            self.H, self.x0 = random_symmetric(rng, [1, 2, 3, 5]), rng.uniform(-2, 2, N)
            self.C, self.working0 = rng.standard_normal((M, N)), rng.permutation(M)[:N].tolist()
            self.C[self.working0] = random_symmetric(rng, [1, -1.3, 1.6, -2])
            self.d = self.C @ self.x0 + rng.uniform(0.3, 1.5, M) * ~np.isin(range(M), self.working0)
            self.c = -self.H @ self.x0 + np.array([2, 6, 4, -1]) @ self.C[self.working0]
            self.solution = active_set_qp(self.H, self.c, C=self.C, f=self.d, x0=self.x0)
            if self._is_clear():
                return

    def _is_clear(self) -> bool:
        """No working set on the way is nearly dependent, and the last one is beyond doubt."""
        met = [list(each.working_set) for each in self.solution.subproblems if each.working_set]
        pushing, near = np.sum(self.solution.mu > 0.05), np.sum(self.C @ self.solution.x > self.d - 0.01)
        return bool(pushing == near in (2, 3)) and all(np.linalg.cond(self.C[rows]) < 100 for rows in met)

    def arguments(self) -> tuple[object, ...]:
        return self.H, self.c, self.C, self.d, self.x0, self.working0, solve_qp

    def expect_right_change(self, before: list[int], after: list[int]) -> None:
        """One constraint comes or goes, and the one that goes has the most negative multiplier."""
        was, now = str(before), str(after)
        changed = set(before) ^ set(after)
        expect(len(changed) == 1 and changed <= set(range(M)), "not-one-change", before=was, after=now)
        if changed <= set(before):
            mu = solve_qp(self.H, self.c, self.C[before], self.d[before])[1]
            dropped = mu[before.index(changed.pop())]
            expect(dropped <= min(mu.min(), 0) + 1e-7, "wrong-drop", mu=mu, before=was, after=now)


@active_set.hidden_check(points=2, after=finds_the_solution)
def solves_any_programme_from_inside(solver: Solver, rng: Generator) -> None:
    for polytope in (Polytope(rng), Polytope(rng), Polytope(rng)):
        run = solver.with_own_rules().run(*polytope.arguments(), budget=BUDGET)
        expect_close(run.result.items(3)[0].array(N), polytope.solution.x, "wrong-solution", tolerance=1e-6)
        expect_feasible(history_of(run, N), polytope.C, polytope.d)


@active_set.hidden_check(points=1, after=finds_the_solution)
def puts_each_multiplier_in_its_place(solver: Solver, rng: Generator) -> None:
    for polytope in (Polytope(rng) for _ in range(5)):
        mu = solver.with_own_rules().run(*polytope.arguments(), budget=BUDGET).result.items(3)[1].array(M)
        expect_close(mu, polytope.solution.mu, "wrong-multipliers", tolerance=1e-6)


@active_set.hidden_check(points=1, after=finds_the_solution)
def drops_the_most_negative_multiplier(solver: Solver, rng: Generator) -> None:
    for polytope in (Polytope(rng), Polytope(rng), Polytope(rng)):
        run = solver.with_own_rules().run(*polytope.arguments(), budget=BUDGET)
        if run.reported:
            expect_first_move(solver, polytope, run.reported.iterates)
            continue
        history = history_of(run, N)
        first = history[0][1] if solver.writes_own("working0") else polytope.working0
        for before, after in pairwise(working_sets(first, history)):
            polytope.expect_right_change(before, after)


def expect_first_move(solver: Solver, polytope: Polytope, iterates: Matrix) -> None:
    """With no history, the edge by which it leaves the vertex shows which constraint it dropped."""
    require_first_set(solver)
    H, C, x0, working = polytope.H, polytope.C, polytope.x0, polytope.working0
    mu = solve_qp(H, H @ x0 + polytope.c, C[working], np.zeros(N))[1]
    move = next((x - x0 for x in iterates if np.abs(x - x0).max() > 1e-6), np.zeros(N))
    left = np.flatnonzero(np.abs(C[working] @ move) > 1e-8)
    if not len(left):
        raise Inapplicable
    after = [each for place, each in enumerate(working) if place not in left]
    is_right = left.tolist() == [np.argmin(mu)]
    expect(
        is_right,
        "wrong-drop",
        mistake="wrong-constraint-dropped",
        mu=mu,
        before=str(working),
        after=str(after),
    )
