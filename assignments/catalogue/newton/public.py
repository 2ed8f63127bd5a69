"""Newton's method: the checks that students can run."""

import numpy as np

from grader.author import Parameters, expect, say
from grader.author.free_form import Descent, FreeSolver
from reference.problems.base import Matrix, Problem

from ..shared.descent.figures import show_errors
from ..shared.descent.loop import Method, claims_success_on_nan, expect_cap, expect_flag, expect_minimum
from ..shared.descent.sheet import Sheet, formula, sheet_of
from ..shared.descent.steps import _expect_a_move, _expect_move, is_along, is_step, newton_move
from . import newton


def newton_method(sheet: Sheet) -> Method:
    return Method(
        sheet, 1.0, lambda problem, point: newton_move(problem.hessian(point), problem.gradient(point))
    )


def leave_the_domain(solver: FreeSolver, size: int) -> Descent | None:
    """Newton's first step lands at x₁ = −27, where the square root is NaN."""
    if not solver.is_watched("gradient", "hessian"):
        return None
    problem = formula("x1 - 2*sqrt(x1)" + "".join(f" + x{axis}**2" for axis in range(2, size + 1)), size)
    start = (9.0, *[1.0] * (size - 1))
    return solver.run(problem, start, step=1.0, tolerance=1e-6, cap=30, budget=1500, may_fail=True)


def expect_newton_steps(run: Descent, problem: Problem, count: int) -> None:
    points = run.iterates[: count + 1]
    _expect_a_move(run)
    for number, (point, move) in enumerate(zip(points, np.diff(points, axis=0), strict=False), 1):
        right = newton_move(problem.hessian(point), problem.gradient(point))
        mistake = None if is_step(move, right) else _newton_mistake(problem, points, number - 1)
        _expect_move(run, number, point, move, right, mistake, "newton")


@newton.check(points=1, harm="answer")
def takes_newton_steps(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    sheet.require_watched(solver, "gradient", "hessian")
    if sheet.opening:
        run = solver.run(
            sheet.stated, sheet.opening["start"], step=1.0, tolerance=1e-12, cap=3, may_fail=True
        )
        expect_newton_steps(run, sheet.stated, 1)
    run = solver.run(sheet.problem, sheet.near, step=1.0, tolerance=1e-7, cap=20, may_fail=True)
    show_errors("newton-errors", sheet, run.iterates, sheet.newton)
    expect_newton_steps(run, sheet.problem, 3)


@newton.check(points=0.25, after=takes_newton_steps, harm="answer")
def reaches_the_minimum(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    expect_minimum(
        newton_method(sheet).run(solver, tolerance=1e-7), np.array(sheet.minimum), sheet.cap, accuracy=1e-4
    )


@newton.check(points=0.5)
def respects_the_cap(solver: FreeSolver, parameters: Parameters) -> None:
    expect_cap(solver, newton_method(sheet_of(parameters)))


@newton.check(points=0.25, after=takes_newton_steps, harm="report")
def says_whether_it_converged(solver: FreeSolver, parameters: Parameters) -> None:
    lost = leave_the_domain(solver, sheet_of(parameters).size)
    on_nan = lost is not None and claims_success_on_nan(lost)
    expect_flag(solver, newton_method(sheet_of(parameters)), lambda: on_nan)
    words = {"seen": say("converged"), "expected": say("not-converged")} if on_nan else {}
    expect(not on_nan, "newton-success-on-nan", mistake="converged-on-nan", **words)


def _newton_mistake(problem: Problem, points: Matrix, index: int) -> str | None:
    point, move = points[index], points[index + 1] - points[index]
    slope, hessian = problem.gradient(point), problem.hessian(point)
    right = newton_move(hessian, slope)
    if is_along(move, -right):
        return "ascent-sign"
    if is_step(move, -slope / np.diag(hessian)):
        return "diagonal-hessian"
    if any(is_step(move, newton_move(problem.hessian(earlier), slope)) for earlier in points[:index]):
        return "frozen-hessian"
    if any(is_step(sign * move, matrix @ slope) for matrix in (hessian, 1 / hessian) for sign in (1, -1)):
        return "hessian-not-inverted"
    if any(is_step(move, newton_move(hessian, problem.gradient(earlier))) for earlier in points[:index]):
        return "stale-gradient"
    return "wrong-step-size" if is_along(move, right) else None
