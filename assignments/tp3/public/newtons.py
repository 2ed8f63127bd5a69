"""Newton's method, alone and after the gradient method, on the statement's J."""

import numpy as np

from grader.author import Parameters, expect, expect_below, say
from grader.author.free_form import Descent, FreeSolver
from reference.problems.base import Problem, Vector

from . import Sheet, formula, hybrid, newton, sheet_of
from .figures import show_errors
from .loop import claims_success_on_nan, expect_cap, expect_flag, expect_minimum, last_point, newton_method
from .steps import expect_newton_steps, is_step, newton_move


def leave_the_domain(solver: FreeSolver) -> Descent | None:
    """Newton's first step lands at x₁ = −27, where the square root is NaN."""
    if not solver.is_watched("gradient", "hessian"):
        return None
    problem = formula("x1 - 2*sqrt(x1) + x2**2")
    return solver.run(problem, (9.0, 1.0), step=1.0, tolerance=1e-6, cap=30, budget=1500, may_fail=True)


@newton.check(points=1)
def takes_newton_steps(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    run = solver.run(sheet.problem, sheet.near, step=1.0, tolerance=1e-7, cap=20, may_fail=True)
    show_errors("newton-errors", sheet, run.iterates, sheet.newton)
    expect_newton_steps(run, sheet.problem, 3)


@newton.check(points=0.25, after=takes_newton_steps)
def reaches_the_minimum(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    expect_minimum(
        newton_method(sheet).run(solver, tolerance=1e-7), np.array(sheet.minimum), sheet.cap, accuracy=1e-4
    )


@newton.check(points=0.5)
def respects_the_cap(solver: FreeSolver, parameters: Parameters) -> None:
    expect_cap(solver, newton_method(sheet_of(parameters)))


@newton.check(points=0.25, after=takes_newton_steps)
def says_whether_it_converged(solver: FreeSolver, parameters: Parameters) -> None:
    lost = leave_the_domain(solver)
    on_nan = lost is not None and claims_success_on_nan(lost)
    expect_flag(solver, newton_method(sheet_of(parameters)), lambda: on_nan)
    words = {"seen": say("converged"), "expected": say("not-converged")} if on_nan else {}
    expect(not on_nan, "newton-success-on-nan", mistake="converged-on-nan", **words)


def run_hybrid(solver: FreeSolver, sheet: Sheet, start: Vector) -> Descent:
    return solver.run(sheet.problem, start, step=sheet.step, tolerance=1e-7, cap=3 * sheet.cap, budget=20_000)


def expect_some_minimum(run: Descent, problem: Problem) -> None:
    point = last_point(run)
    curvature = np.linalg.eigvalsh(np.nan_to_num(problem.hessian(point)))[0]
    expect(curvature > 0, "not-a-minimum", mistake="switches-too-soon", start=run.iterates[0], point=point)
    distance = np.linalg.norm(newton_move(problem.hessian(point), problem.gradient(point)))
    expect_below(distance, 1e-4 + 2 * run.precision, "not-accurate", shown_as="as-distance", point=point)


@hybrid.check(points=0.6)
def finishes_with_newton(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    run = run_hybrid(solver, sheet, np.array(sheet.start))
    points, problem = run.iterates, sheet.problem
    show_errors("hybrid-errors", sheet, points, sheet.descent)
    moves = [
        (move, newton_move(problem.hessian(point), problem.gradient(point)))
        for point, move in zip(points, np.diff(points, axis=0), strict=False)
    ]
    uses_newton = any(is_step(1e9 * move, 1e9 * right) for move, right in moves[-6:])
    expect(uses_newton, "no-newton-step", mistake="never-switches", steps=run.steps)
    expect_some_minimum(run, problem)
