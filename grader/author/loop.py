"""What every method that returns its path must do: start at x0, stop at `tol` or at `max_iter`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from grader.author.expectations import expect, expect_above, expect_close, expect_equal
from grader.author.solver import Run, Solver
from grader.author.task import Check, Task
from reference.problems.base import Matrix, Vector

NEVER = 1e-9  # a tolerance that a few steps cannot meet


@dataclass(frozen=True)
class Loop:
    """The call `method(*arguments, x0, tol=, max_iter=, **options)`, which stops on ‖gradient(x)‖."""

    arguments: tuple[Any, ...]
    x0: Vector
    gradient: Callable[[Vector], Vector]
    options: Mapping[str, Any] = field(default_factory=dict)

    def run(self, solver: Solver, cap: int, tol: float = NEVER) -> Run:
        return solver.run(*self.arguments, self.x0, tol=tol, max_iter=cap, budget=4000, **self.options)

    def path(self, solver: Solver, cap: int, tol: float = NEVER, run: Run | None = None) -> Matrix:
        """The iterates, even if x0 is left out or the rows are overwritten: such a slip costs only once."""
        rows = self.rows(run or self.run(solver, cap, tol))
        if self.is_overwritten(rows):
            caps = range(1, min(len(rows), cap + 1))
            rows = np.vstack([self.rows(self.run(solver, k, tol))[-1:] for k in caps])
        return rows if self.holds_x0(rows) else np.vstack([self.x0, rows])

    def rows(self, run: Run) -> Matrix:
        return run.result.array(None, len(self.x0))

    def holds_x0(self, rows: Matrix) -> bool:
        return len(rows) > 0 and np.array_equal(rows[0], self.x0)

    def is_overwritten(self, rows: Matrix) -> bool:
        return len(rows) > 1 and bool((rows == rows[-1]).all()) and not self.holds_x0(rows)

    def norms(self, path: Matrix) -> Vector:
        return np.array([np.linalg.norm(self.gradient(x)) for x in path])

    def expect_path(self, solver: Solver, expected: Matrix) -> None:
        expect_iterates(self.path(solver, len(expected)), expected)

    def expect_as_the_solution(self, solver: Solver, steps: int, tol: float = NEVER) -> None:
        run = self.run(solver, steps + 1, tol)
        expect_iterates(self.path(solver, steps + 1, tol, run), self.rows(run.reference)[: steps + 1])


def expect_iterates(path: Matrix, expected: Matrix) -> None:
    tolerance = 1e-7 * min(1.0, float(np.abs(expected).max()))
    for k in range(1, min(len(path), len(expected))):
        expect_close(path[k], expected[k], "loop-wrong-iterate", tolerance=tolerance, k=k, x=path[k - 1])
    expect_above(len(path) - 1, len(expected) - 1, "loop-too-few-steps")


def add_loop_checks(task: Task, loop: Loop) -> Check:
    """They weigh 5 in all. Returns the one that shows a basically working method."""

    @task.check(points=1.5)
    def makes_the_first_step(solver: Solver) -> None:
        loop.expect_as_the_solution(solver, 1, tol=1e-2)

    @task.check(points=0.75, after=makes_the_first_step)
    def returns_the_whole_path(solver: Solver) -> None:
        rows = loop.rows(loop.run(solver, 3, tol=1e-2))
        expect(not loop.is_overwritten(rows), "loop-same-rows", mistake="path-overwritten")
        expect_close(rows[:1].ravel(), loop.x0, "loop-first-row", mistake="start-missing")

    @task.check(points=1, after=makes_the_first_step)
    def stops_at_the_tolerance(solver: Solver) -> None:
        tolerances = np.array([1.02, 0.98, 0.3, 0.05, 0.01, 0.001]) * loop.norms(loop.x0[None])[0]
        # Every run comes before the verdict: one alone seldom tells which mistake was made.
        paths = {tol: loop.path(solver, 40, tol) for tol in tolerances.tolist()}
        for tol, path in paths.items():
            norms = loop.norms(path)
            k = int(np.argmax(norms <= tol)) if norms.min() <= tol else len(norms) - 1
            expect(k == len(norms) - 1, "loop-stops-late", k=k, norm=norms[k], tol=tol)
            expect(norms[k] <= tol or k >= 39, "loop-stops-early", k=k, norm=norms[k], tol=tol)

    @task.check(points=0.75, after=makes_the_first_step)
    def stops_at_the_cap(solver: Solver) -> None:
        for cap in (3, 1):
            expect_equal(len(loop.path(solver, cap)) - 1, cap, "loop-wrong-cap")

    @task.check(points=0.5, after=makes_the_first_step)
    def accepts_integers(solver: Solver) -> None:
        arguments = tuple(each if callable(each) else each.astype(int) for each in loop.arguments)
        whole = replace(loop, arguments=arguments, x0=loop.x0.astype(int))
        floats, integers = (each.path(solver, 2, tol=1e-2)[-1] for each in (loop, whole))
        expect_close(integers, floats, "loop-integers", mistake="integer-start")

    @task.check(points=0.5, after=makes_the_first_step)
    def keeps_its_arguments(solver: Solver) -> None:
        expect_unchanged(loop.run(solver, 2, tol=1e-2))

    return makes_the_first_step


def expect_unchanged(run: Run) -> None:
    expect(not run.changed, "argument-changed", mistake="mutates-argument", name=", ".join(run.changed))
