"""Gradient with a fixed step: the checks that students can run."""

import numpy as np

from grader.author import Parameters, ask_review
from grader.author.free_form import Descent, FreeSolver
from reference.problems.base import Matrix, Problem

from ..shared.descent.figures import show_errors, show_path
from ..shared.descent.loop import Method, claims_success_on_nan, expect_cap, expect_flag, expect_minimum
from ..shared.descent.sheet import Sheet, sheet_of
from ..shared.descent.steps import _expect_a_move, _expect_move, is_along, is_step
from . import fixed_step


def huge_step(sheet: Sheet) -> float:
    return float(f"{1e5 * sheet.threshold:.1g}")


def blow_up(solver: FreeSolver, sheet: Sheet) -> Descent:
    """A step so large that the iterates overflow well before the cap."""
    return solver.run(
        sheet.problem, sheet.near, step=huge_step(sheet), tolerance=1e-6, cap=150, may_fail=True
    )


def expect_gradient_steps(run: Descent, problem: Problem, step: float, count: int) -> None:
    points = run.iterates[: count + 1]
    _expect_a_move(run)
    for number, (point, move) in enumerate(zip(points, np.diff(points, axis=0), strict=False), 1):
        slope = problem.gradient(point)
        mistake = (
            None if is_step(move, -step * slope) else _gradient_mistake(problem, points, number - 1, step)
        )
        _expect_move(run, number, point, move, -step * slope, mistake, "gradient", step=step, slope=slope)


@fixed_step.check(points=0.75, harm="answer")
def follows_the_gradient(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    if not solver.obeys("step"):
        ask_review("step-not-found")
    sheet.require_watched(solver, "gradient")
    if sheet.opening:
        start, step = sheet.opening["start"], sheet.opening["step"]
        run = solver.run(sheet.stated, start, step=step, tolerance=1e-12, cap=3, may_fail=True)
        expect_gradient_steps(run, sheet.stated, step, 1)
    run = solver.run(
        sheet.problem, sheet.start, step=sheet.step, tolerance=1e-7, cap=sheet.cap, may_fail=True
    )
    show_path("fixed-path", sheet, run.iterates, sheet.descent, 2.4, step=sheet.step)
    expect_gradient_steps(run, sheet.problem, sheet.step, 8)


@fixed_step.check(points=0.25, after=follows_the_gradient, harm="answer")
def reaches_the_minimum(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    run = solver.run(sheet.problem, sheet.start, step=sheet.step, tolerance=1e-7, cap=sheet.cap)
    show_errors("fixed-errors", sheet, run.iterates, sheet.descent)
    expect_minimum(run, np.array(sheet.minimum), sheet.cap)


def gradient_method(sheet: Sheet) -> Method:
    return Method(sheet, sheet.step, lambda problem, point: -sheet.step * problem.gradient(point))


@fixed_step.check(points=0.5)
def respects_the_cap(solver: FreeSolver, parameters: Parameters) -> None:
    expect_cap(solver, gradient_method(sheet_of(parameters)))


@fixed_step.check(points=0.25, after=follows_the_gradient, harm="report")
def says_whether_it_converged(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    expect_flag(solver, gradient_method(sheet), lambda: claims_success_on_nan(blow_up(solver, sheet)))


def _gradient_mistake(problem: Problem, points: Matrix, index: int, step: float) -> str | None:
    point, move = points[index], points[index + 1] - points[index]
    slope = problem.gradient(point)
    # The gradient of each variable, once those before it, or those after it, have moved.
    before = np.tri(len(point), k=-1)
    mixes = [
        np.diag([problem.gradient(point + move * moved) for moved in each]) for each in (before, before.T)
    ]
    if is_along(move, slope):
        return "ascent-sign"
    if any(is_step(move, -step * slope / np.linalg.norm(slope, norm)) for norm in (2, 1, np.inf)):
        return "normalised-direction"
    if any(is_step(move, -step * mixed) for mixed in mixes):
        return "sequential-update"
    if any(is_step(move, -step * problem.gradient(earlier)) for earlier in points[:index]):
        return "stale-gradient"
    return "wrong-step-size" if is_along(move, -slope) else None
