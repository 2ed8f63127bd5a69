"""Nonlinear conjugate gradients: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import PatientLoop, cautious_step, expect_steps_or_descent
from ..shared.posed.stated import Stated, add_stated_check
from . import nonlinear_cg
from .public import beta


@add_stated_check(nonlinear_cg)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J = stated.free()
    loop = PatientLoop((J.gradient, cautious_step(stated), beta), stated.start, J.gradient, {"restart": None})
    expect_steps_or_descent(solver, loop, stated)
