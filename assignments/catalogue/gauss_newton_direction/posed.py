"""The Gauss-Newton direction: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import expect_result
from ..shared.posed.stated import Stated, add_stated_check
from . import gauss_newton_direction


@add_stated_check(gauss_newton_direction)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    r = stated.residuals()
    expect_result(solver.run(r.values(stated.start), r.jacobian(stated.start)), stated.size)
