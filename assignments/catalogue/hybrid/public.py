"""Gradient, then Newton: the checks that students can run."""

import numpy as np

from grader.author import Parameters, expect, expect_below
from grader.author.free_form import Descent, FreeSolver
from reference.problems.base import Problem, Vector

from ..shared.descent.figures import show_errors
from ..shared.descent.loop import last_point
from ..shared.descent.sheet import Sheet, sheet_of
from ..shared.descent.steps import is_step, newton_move
from . import hybrid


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
    sheet.require_watched(solver, "gradient", "hessian")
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
