"""The fixed step, on the statement's J."""

import numpy as np

from grader.author import Parameters, ask_review
from grader.author.free_form import Descent, FreeSolver

from . import Sheet, fixed_step, sheet_of
from .figures import show_errors, show_path
from .loop import claims_success_on_nan, expect_cap, expect_flag, expect_minimum, gradient_method
from .steps import expect_gradient_steps


def huge_step(sheet: Sheet) -> float:
    return float(f"{1e5 * sheet.threshold:.1g}")


def blow_up(solver: FreeSolver, sheet: Sheet) -> Descent:
    """A step so large that the iterates overflow well before the cap."""
    return solver.run(
        sheet.problem, sheet.near, step=huge_step(sheet), tolerance=1e-6, cap=150, may_fail=True
    )


@fixed_step.check(points=0.75)
def follows_the_gradient(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    if not solver.obeys("step"):
        ask_review("step-not-found")
    run = solver.run(
        sheet.problem, sheet.start, step=sheet.step, tolerance=1e-7, cap=sheet.cap, may_fail=True
    )
    show_path("fixed-path", sheet, run.iterates, sheet.descent, 2.4, step=sheet.step)
    expect_gradient_steps(run, sheet.problem, sheet.step, 8)


@fixed_step.check(points=0.25, after=follows_the_gradient)
def reaches_the_minimum(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    run = solver.run(sheet.problem, sheet.start, step=sheet.step, tolerance=1e-7, cap=sheet.cap)
    show_errors("fixed-errors", sheet, run.iterates, sheet.descent)
    expect_minimum(run, np.array(sheet.minimum), sheet.cap)


@fixed_step.check(points=0.5)
def respects_the_cap(solver: FreeSolver, parameters: Parameters) -> None:
    expect_cap(solver, gradient_method(sheet_of(parameters)))


@fixed_step.check(points=0.25, after=follows_the_gradient)
def says_whether_it_converged(solver: FreeSolver, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    expect_flag(solver, gradient_method(sheet), lambda: claims_success_on_nan(blow_up(solver, sheet)))
