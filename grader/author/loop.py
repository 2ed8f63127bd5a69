"""What every method that returns its path must do: start at x0, stop at `tol` or at `max_iter`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from grader.author.algorithm import Algorithm, Registration
from grader.author.case import Inapplicable
from grader.author.expectations import ask_review, expect, expect_above, expect_close, expect_equal, is_close
from grader.author.solver import Run, Solver
from grader.author.task import Check, Harm, Task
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


def add_loop_checks(task: Task, loop: Loop, *, own: str = "") -> Check:
    """They weigh 5 in all. Returns the one that shows a basically working method."""

    def check(points: float, harm: Harm, after: tuple[Check, ...] = ()) -> Registration:
        if isinstance(task, Algorithm):
            return task.check(points, after=after, own=own, harm=harm)
        return task.check(points, after=after)

    @check(1.5, "answer")
    def makes_the_first_step(solver: Solver) -> None:
        if not solver.has_own_rules:
            return loop.expect_as_the_solution(solver, 1, tol=1e-2)
        path = loop.path(solver.with_own_rules(), 2, tol=1e-2)
        expect_above(len(path) - 1, 1, "loop-too-few-steps")
        descends = loop.gradient(loop.x0) @ (path[1] - loop.x0) < 0
        return expect(descends, "loop-climbs", x=loop.x0, point=path[1])

    works = (makes_the_first_step,)

    @check(0.75, "report", works)
    def returns_the_whole_path(solver: Solver) -> None:
        run = loop.run(solver.with_own_rules(), 3, tol=1e-2)
        expect_whole_path(run)
        rows = loop.rows(run)
        expect(not loop.is_overwritten(rows), "loop-same-rows", mistake="path-overwritten")
        expect_close(rows[:1].ravel(), loop.x0, "loop-first-row", mistake="start-missing")

    @check(1, "", works)
    def stops_at_the_tolerance(solver: Solver) -> None:
        tolerances = np.array([1.02, 0.98, 0.3, 0.05, 0.01, 0.001]) * loop.norms(loop.x0[None])[0]
        # Every run comes before the verdict: one alone seldom tells which mistake was made.
        paths = {tol: loop.path(solver.with_own_rules(), 40, tol) for tol in tolerances.tolist()}
        for tol, path in paths.items():
            norms = loop.norms(path)
            k = int(np.argmax(norms <= tol)) if norms.min() <= tol else len(norms) - 1
            expect(k == len(norms) - 1, "loop-stops-late", k=k, norm=norms[k], tol=tol)
            expect(norms[k] <= tol or k >= 39, "loop-stops-early", k=k, norm=norms[k], tol=tol)

    @check(0.75, "", works)
    def stops_at_the_cap(solver: Solver) -> None:
        for cap in (3, 1):
            path = loop.path(solver.with_own_rules(), cap)
            if len(path) > cap or loop.norms(path)[-1] > NEVER:
                expect_equal(len(path) - 1, cap, "loop-wrong-cap")

    @check(0.5, "", works)
    def accepts_integers(solver: Solver) -> None:
        arguments = tuple(each if callable(each) else each.astype(int) for each in loop.arguments)
        rounded = replace(loop, x0=np.round(loop.x0))
        whole = replace(loop, arguments=arguments, x0=rounded.x0.astype(int))
        floats, integers = (each.path(solver.with_own_rules(), 2, tol=1e-2)[-1] for each in (rounded, whole))
        expect_close(integers, floats, "loop-integers", mistake="integer-start")

    @check(0.5, "", works)
    def keeps_its_arguments(solver: Solver) -> None:
        expect_unchanged(loop.run(solver.with_own_rules(), 2, tol=1e-2))

    return makes_the_first_step


def expect_whole_path(run: Run) -> None:
    """Where the judge knows the iterates by other means, sets what the student returned against them."""
    if (reported := run.reported) is None:
        return
    true, path, point = reported.iterates, reported.path, reported.point
    if not reported.is_read:
        ask_review("result-unread")
    if point is not None:
        mistake = "previous-iterate" if len(true) > 1 and is_close(point, true[-2]) else None
        expect_close(point, true[-1], "loop-other-point", mistake=mistake)
    if path is None:
        raise Inapplicable
    is_one_row = len(true) > 2 and len(path) > 1 and (path[1:] == path[-1]).all()
    expect(not is_one_row, "loop-same-rows", mistake="path-overwritten")
    path = path[np.append(True, np.diff(path, axis=0).any(axis=1))]  # a refused step repeats a row
    mistake = (
        "start-missing" if is_close(path, true[1:]) else "last-missing" if is_close(path, true[:-1]) else None
    )
    expect(
        is_close(path, true),
        "loop-other-path",
        mistake=mistake or "wrong-path",
        rows=len(path),
        k=len(true) - 1,
    )


def expect_unchanged(run: Run) -> None:
    expect(not run.changed, "argument-changed", mistake="mutates-argument", name=", ".join(run.changed))
