"""For a loop that has its own step or direction: its iterates are judged by their properties."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from grader.author import Check, Loop, Run, Solver, expect_above, expect_below, expect_equal
from grader.author.catalogue import Algorithm
from reference.problems.base import Matrix, Vector


@dataclass(frozen=True)
class FlaggedLoop(Loop):
    """Its result begins with the path and ends with the flag."""

    def rows(self, run: Run) -> Matrix:
        return run.result.items()[0].array(None, len(self.x0))


def own_path(solver: Solver, loop: Loop, steps: int, least: int = 3) -> Matrix:
    path = loop.path(solver.with_own_rules(), steps, tol=1e-6)[: steps + 1]
    expect_above(len(path) - 1, least, "loop-too-few-steps")
    return path


def angle(step: Vector, direction: Vector) -> float:
    """The distance between the two unit vectors."""
    return float(
        np.nan_to_num(
            np.linalg.norm(step / np.linalg.norm(step) - direction / np.linalg.norm(direction)), nan=2
        )
    )


def expect_along(
    path: Matrix, directions: list[Vector], key: str, tolerance: float = 1e-5, mistake: str | None = None
) -> None:
    for k, (step, direction) in enumerate(zip(np.diff(path, axis=0), directions, strict=False)):
        expect_below(
            angle(step, direction),
            tolerance,
            key,
            mistake=mistake,
            k=k,
            x=path[k],
            step=step,
            direction=direction,
        )


def accurate_step(gradient: Callable[[Vector], Vector]) -> Callable[[Vector, Vector], float]:
    """Some 2% short of the best step, on a convex function: exact steps make different methods agree."""

    def step(x: Vector, d: Vector) -> float:
        sigma = 1e-3 / max(float(np.linalg.norm(d)), 1e-300)
        while gradient(x + 1.02 * sigma * d) @ d < 0 and sigma < 1e12:
            sigma *= 2 if gradient(x + 2 * sigma * d) @ d < 0 else 1.02
        return sigma

    return step


def add_flag_check(algorithm: Algorithm, loop: Loop, own: str, after: Check) -> None:
    @algorithm.check(points=1, after=after, own=own, harm="report")
    def flags_its_last_iterate(solver: Solver) -> None:
        norms = loop.norms(own_path(solver, loop, 3, least=2))
        met_last = float(1.01 * norms[-1])
        for tol, cap in ((met_last, 20), (1e-9, 1), (met_last, len(norms) - 1)):
            run = loop.run(solver.with_own_rules(), cap, tol)
            norm = loop.norms(loop.rows(run))[-1]
            flag = run.result.items()[-1].flag()
            if flag and len(loop.rows(run)) <= cap:
                continue  # it stopped of its own accord: the stopping test has its own check
            expect_equal(flag, norm <= tol, "wrong-flag", mistake="wrong-flag", norm=norm, tol=tol, cap=cap)
