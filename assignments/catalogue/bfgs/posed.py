"""The BFGS method: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import PatientLoop, expect_progress
from ..shared.posed.stated import Stated, add_stated_check
from . import bfgs


@add_stated_check(bfgs)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J = stated.free()
    expect_progress(solver, PatientLoop((J.f, J.gradient), stated.start, J.gradient), stated)
