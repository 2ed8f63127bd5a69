"""Linear conjugate gradients: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.conjugacy.linear import system
from ..shared.posed.runs import expect_first_steps
from ..shared.posed.stated import Stated, add_stated_check
from . import conjugate_gradient


@add_stated_check(conjugate_gradient)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    H, c = stated.quadratic()
    expect_first_steps(solver, system(H, -c, stated.start), stated.J)
