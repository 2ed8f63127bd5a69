"""The Levenberg-Marquardt method: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import PatientLoop, expect_progress
from ..shared.posed.stated import Stated, add_stated_check
from . import levenberg_marquardt


@add_stated_check(levenberg_marquardt)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    r = stated.residuals()
    expect_progress(solver, PatientLoop((r.values, r.jacobian), stated.start, stated.J.gradient), stated)
