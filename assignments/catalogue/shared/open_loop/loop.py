"""The usual checks of a loop, with any usual stopping test."""

import numpy as np

from grader.author import Check, Loop, Solver, add_loop_checks, expect, expect_above
from grader.author.catalogue import Algorithm, distinct

# How far a test on the step, or a relative one, may stop from a test on the gradient, as factors on `tol`.
_EARLIEST, _LATEST = 100, 1e-3
_CAP = 300


class FreeStepLoop(Loop):
    """The student chooses how far to go, so their iterates need not be the solution's."""

    def expect_as_the_solution(self, solver: Solver, steps: int, tol: float = 1e-9) -> None:
        path = distinct(self.path(solver, steps + 1, tol))
        expect_above(len(path) - 1, steps, "loop-too-few-steps")
        expect(self.gradient(self.x0) @ (path[1] - self.x0) < 0, "loop-climbs", x=self.x0, point=path[1])


def add_open_loop_checks(algorithm: Algorithm, loop: Loop) -> Check:
    """They weigh 5 in all. Returns the one that shows a basically working method."""
    works = add_loop_checks(algorithm, loop)
    algorithm.checks[:] = [each for each in algorithm.checks if each.id != "stops_at_the_tolerance"]

    @algorithm.check(points=1, after=works)
    def stops_near_the_tolerance(solver: Solver) -> None:
        paths = {tol: distinct(loop.path(solver, _CAP, tol)) for tol in (1e-3, 1e-5, 1e-7)}
        for tol, path in paths.items():
            norms, last = loop.norms(path), len(path) - 1
            is_early = not norms[-1] <= _EARLIEST * tol
            expect(not is_early, "stops-far-away", k=last, norm=norms[-1], tol=tol)
            # A test on the step sees one iterate later than a test on the gradient.
            k = int(np.argmax(norms < _LATEST * tol))
            expect(k == 0 or k >= last - 1, "goes-on", k=k, norm=norms[k], tol=tol, last=last)

    return works
