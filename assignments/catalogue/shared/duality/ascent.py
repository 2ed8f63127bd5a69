"""The state after k iterations is read from a run with `max_iter = k`.

The order of the two updates is free, so x may go with the last multipliers or with those before.
"""

from dataclasses import dataclass, replace

import numpy as np

from grader.author import (
    Check,
    Solver,
    expect,
    expect_below,
    expect_close,
    expect_unchanged,
    is_close,
    line,
    show,
)
from grader.author.catalogue import Algorithm
from reference.problems.base import Matrix, Vector

NEVER = 1e-13


@dataclass(frozen=True, eq=False)
class Ascent:
    """A programme built round its solution. Its constraints are equalities if `is_augmented`."""

    H: Matrix
    rows: Matrix
    x: Vector
    multipliers: Vector
    slack: Vector
    rho: float
    is_augmented: bool = False

    @property
    def data(self) -> tuple[Matrix, Vector, Matrix, Vector]:
        c = -self.H @ self.x - self.multipliers @ self.rows
        return self.H, c, self.rows, self.rows @ self.x + self.slack

    def run(self, solver: Solver, cap: int, tol: float = NEVER) -> tuple[Vector, Vector]:
        x, multipliers = solver.run(*self.data, self.rho, tol, cap).result.items(2)
        return x.array(len(self.x)), multipliers.array(len(self.rows))

    def point(self, multipliers: Vector) -> Vector:
        curvature = self.H + self.is_augmented * self.rho * self.rows.T @ self.rows
        return np.asarray(self.x - np.linalg.solve(curvature, (multipliers - self.multipliers) @ self.rows))

    def following(self, multipliers: Vector) -> Vector:
        moved = multipliers + self.rho * (self.rows @ (self.point(multipliers) - self.x) - self.slack)
        return moved if self.is_augmented else np.maximum(moved, 0)

    def expect_iteration(self, solver: Solver, k: int) -> None:
        (_, before), (x, after) = (self.run(solver, cap) for cap in (k, k + 1))
        expect_close(after, self.following(before), "wrong-ascent", tolerance=1e-6, k=k, before=before)
        if not is_close(x, self.point(after), 1e-6):
            expect_close(x, self.point(before), "not-the-minimiser", tolerance=1e-6, multipliers=before)

    def expect_solved(self, solver: Solver, tol: float = 1e-8) -> None:
        x, multipliers = self.run(solver, 3000, tol)
        expect_close(x, self.x, "not-the-solution", tolerance=1000 * tol, tol=tol)
        expect_close(multipliers, self.multipliers, "not-the-multipliers", tolerance=1000 * tol, tol=tol)

    def expect_rate(self, solver: Solver, rate: float) -> None:
        """The distance to the true multipliers shrinks by that factor, or more, at each iteration."""
        caps = np.array([2, 4, 6, 8])
        gaps = np.array([np.linalg.norm(self.run(solver, int(k))[1] - self.multipliers) for k in caps])
        bounds = gaps[0] * rate ** (caps - caps[0])
        show(
            "multipliers",
            line(caps, bounds, "bound", "theorem"),
            line(caps, gaps, "student", markers=True),
            log_y=True,
            rate=rate,
        )
        for k, gap, bound in zip(caps, gaps, bounds, strict=True):
            expect_below(gap, 1.001 * bound + 1e-7, "multipliers-too-far", k=k)


def add_ascent_checks(algorithm: Algorithm, example: Ascent) -> Check:
    """No multiplier of the example is zero. Returns the check that shows a basically working method."""

    @algorithm.check(points=3, harm="answer")
    def moves_the_multipliers_uphill(solver: Solver) -> None:
        for k in (2, 3):
            example.expect_iteration(solver, k)

    works = moves_the_multipliers_uphill

    @algorithm.check(points=1.5, after=works)
    def stops_near_the_tolerance(solver: Solver) -> None:
        rough, _ = example.run(solver, 3000, 1e-2)
        example.expect_solved(solver, 1e-9)
        expect(not is_close(rough, example.x, 1e-6), "tolerance-has-no-effect", tol=1e-2)

    @algorithm.check(points=0.75, after=works)
    def stops_at_the_cap(solver: Solver) -> None:
        # One constraint, met at 0: the multiplier only grows, and an update made from x = 0 leaves it at 0.
        single = replace(
            example, rows=example.rows[:1], x=0 * example.x, multipliers=np.ones(1), slack=np.zeros(1)
        )
        most = single.following(single.following(single.following(np.zeros(1))))
        expect_below(single.run(solver, 3)[1], most[0] + 1e-6, "too-many-updates", cap=3)

    @algorithm.check(points=0.5, after=works)
    def keeps_its_arguments(solver: Solver) -> None:
        expect_unchanged(solver.run(*example.data, example.rho, NEVER, 3))

    return works
