"""The Gauss-Newton method: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.fitting.methods import fitting, least_squares_step
from ..shared.posed.runs import expect_first_steps
from ..shared.posed.stated import Stated, add_stated_check
from . import gauss_newton


@add_stated_check(gauss_newton)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    r = stated.residuals()
    loop = fitting(r.values, r.jacobian, least_squares_step, stated.start)
    expect_first_steps(solver.with_own_rules(), loop, stated.J, steps=2)
