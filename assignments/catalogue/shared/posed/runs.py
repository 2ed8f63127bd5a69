"""What a run on the lab's problem must do. That problem can be anything, so only what is sure is asked."""

from collections.abc import Callable

import numpy as np

from grader.author import (
    Loop,
    Run,
    Solver,
    contours,
    expect,
    expect_above,
    expect_close,
    expect_iterates,
    line,
    show,
)
from grader.author.catalogue import Inapplicable
from reference.problems.base import Matrix, Problem, Vector

from .stated import Stated, require

_QUICK, _MARGIN, _BUDGET = 60, 10, 60_000


class PatientLoop(Loop):
    """A badly scaled problem takes many trial steps."""

    def run(self, solver: Solver, cap: int, tol: float = 1e-9) -> Run:
        return solver.run(*self.arguments, self.x0, tol=tol, max_iter=cap, budget=_BUDGET, **self.options)


class LoopWithExtras(PatientLoop):
    """Its result begins with the path."""

    def rows(self, run: Run) -> Matrix:
        return run.result.items()[0].array(None, len(self.x0))


def expect_first_steps(solver: Solver, loop: Loop, J: Problem, steps: int = 4) -> None:
    """Those of the solution, as long as no stopping test could end the run."""
    run = loop.run(solver, steps + 1)
    expected = loop.rows(run.reference)[: steps + 1]
    norms, moves = loop.norms(expected), np.linalg.norm(np.diff(expected, axis=0), axis=1)
    is_clear = (norms[:-1] > max(1e-4 * norms[0], 1e-6)) & (moves > 1e-6 * max(1, np.abs(expected).max()))
    count = int(np.cumprod(is_clear).sum())
    require(count, "the method hardly moves from the start: give another `problem.start`")
    path = loop.path(solver, steps + 1, run=run)[: count + 1]
    _show(J, path, expected[: count + 1])
    expect_iterates(path, expected[: count + 1])


def expect_steps_or_descent(solver: Solver, loop: Loop, stated: Stated) -> None:
    """Code that writes its own rules, in place of those given, has its own iterates."""
    if not solver.has_own_rules:
        return expect_first_steps(solver, loop, stated.J)
    if not stated.is_convex_downhill():  # all that the statements promise of such a rule
        raise Inapplicable
    first, last = stated.J.f(loop.x0), stated.J.f(loop.path(solver.with_own_rules(), 10, 1e-6)[-1])
    return expect(last < first, "stated-no-descent", first=first, last=last, start=loop.x0)


def expect_progress(solver: Solver, loop: Loop, stated: Stated) -> None:
    """With a free step: J falls and, where it is convex and the solution quick, nears its minimum."""
    J, solver = stated.free(), solver.with_own_rules()
    first, lowest = J.f(loop.x0), J.f(stated.known("free_minimiser"))
    # Any smaller, and a line search could be comparing roundings.
    tol = max(1e-6, float(np.sqrt(1e-12 * abs(lowest) / stated.step)))
    require(
        loop.norms(loop.x0[None])[0] * min(1, stated.step) > 100 * tol, "the start is too near the minimum"
    )
    run = loop.run(solver, _QUICK, tol)
    expected = loop.rows(run.reference)
    is_sure = J.f(expected[-1]) - lowest < 1e-6 * (first - lowest) and all(
        np.linalg.eigvalsh(J.hessian(x))[0] > 0 for x in (*expected, *np.linspace(loop.x0, expected[-1], 20))
    )
    path = loop.path(solver, _QUICK, tol, run)
    if is_sure and len(path) >= _QUICK - 1:
        path = loop.path(solver, _MARGIN * _QUICK, tol)
    _show(J, path, expected)
    expect_above(len(path) - 1, 1, "loop-too-few-steps")
    last = J.f(path[-1])
    expect(last < first, "stated-no-descent", first=first, last=last, start=loop.x0)
    is_near = last - lowest <= 1e-3 * (first - lowest) or loop.norms(path[-1:])[0] <= 100 * tol
    expect(is_near or not is_sure, "stated-not-solved", seen=last, expected=lowest, k=len(path) - 1)


def expect_solution(run: Run, stated: Stated, tolerance: float = 1e-5) -> None:
    """Of a result that begins with the point."""
    point = run.result.items()[0].array(stated.size)
    expect_close(point, stated.known("minimiser"), "stated-wrong-point", tolerance=tolerance)


def expect_result(run: Run, *shape: int) -> None:
    expected = run.reference.result.array(*shape)
    expect_close(run.result.array(*shape), expected, "stated-wrong-result", tolerance=1e-6)


def cautious_step(stated: Stated) -> Callable[[Vector, Vector], float]:
    """A rule for the methods that are given one. It halves a step until J falls."""
    J = stated.free()

    def step(x: Vector, d: Vector) -> float:
        sigma = stated.step * float(np.linalg.norm(J.gradient(x))) / max(float(np.linalg.norm(d)), 1e-300)
        return next((sigma / 2**k for k in range(30) if J.f(x + sigma / 2**k * d) < J.f(x)), 0.0)

    return step


def _show(J: Problem, path: Matrix, expected: Matrix) -> None:
    if expected.shape[1] != 2:
        values = [[J.f(x) for x in each] for each in (expected, path)]
        return show(
            "stated-values",
            line(np.arange(len(expected)), values[0], "reference"),
            line(np.arange(len(path)), values[1], "student", markers=True),
        )
    centre, reach = (expected.min(axis=0) + expected.max(axis=0)) / 2, 0.75 * np.ptp(expected, axis=0).max()
    x_range, y_range = ((float(each - reach), float(each + reach)) for each in centre)
    return show(
        "stated-path",
        contours(J.f, x_range, y_range),
        line(expected[:, 0], expected[:, 1], "reference"),
        line(path[:, 0], path[:, 1], "student", markers=True),
        x_range=x_range,
        y_range=y_range,
        equal_scales=True,
    )
