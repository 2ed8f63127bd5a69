"""The quasi-Newton loop: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import PatientLoop, cautious_step, expect_steps_or_descent
from ..shared.posed.stated import Stated, add_stated_check
from . import quasi_newton
from .public import update


@add_stated_check(quasi_newton)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J = stated.free()
    loop = PatientLoop((J.gradient, cautious_step(stated), update), stated.start, J.gradient)
    expect_steps_or_descent(solver, loop, stated)
