"""The public checks of a method with momentum."""

from collections.abc import Callable

import numpy as np

from grader.author import Check, Loop, Run, Solver, expect, expect_close, is_close
from grader.author.catalogue import Algorithm, Inapplicable
from reference.problems.base import Matrix, Vector

from ..open_loop.loop import add_open_loop_checks
from ..roles import Bowl


class CoastingLoop(Loop):
    """The student may record, and the judge may follow, the points ahead in place of the iterates."""

    def rows(self, run: Run) -> Matrix:
        path = run.reported.path if run.reported else None
        rows = super().rows(run) if path is None else path
        alpha, beta = self.options["alpha"], self.options["beta"]
        if not is_close(rows[:2], [self.x0, self.x0 - (1 + beta) * alpha * self.gradient(self.x0)]):
            return rows
        # These are Nesterov's points ahead, each of which gives the next iterate.
        return np.array([self.x0, *(y - alpha * self.gradient(y) for y in rows[:-1])])


def coasting(gradient: Callable[[Vector], Vector], x0: Vector, alpha: float, beta: float) -> Loop:
    return CoastingLoop((gradient,), x0, gradient, {"alpha": alpha, "beta": beta})


def add_momentum_checks(algorithm: Algorithm) -> Check:
    """Returns the one that shows a basically working method."""
    loop = coasting(Bowl.gradient, np.array([2.0, 0, 1]), 0.1, 0.25)
    works = add_open_loop_checks(algorithm, loop)

    algorithm.checks[:] = [each for each in algorithm.checks if each.id != "returns_the_whole_path"]

    @algorithm.check(points=0.75, after=works, harm="report")
    def returns_the_whole_path(solver: Solver) -> None:
        run = loop.run(solver, 3, tol=1e-2)
        if run.reported and run.reported.path is None:
            raise Inapplicable
        rows = loop.rows(run)
        expect(not loop.is_overwritten(rows), "loop-same-rows", mistake="path-overwritten")
        expect_close(rows[:1].ravel(), loop.x0, "loop-first-row", mistake="start-missing")

    @algorithm.check(points=4, after=works, harm="answer")
    def keeps_a_share_of_the_last_step(solver: Solver) -> None:
        loop.expect_as_the_solution(solver, 5)

    return works
