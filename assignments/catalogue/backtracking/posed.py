"""Backtracking: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import expect_result
from ..shared.posed.stated import Stated, add_stated_check
from . import backtracking


@add_stated_check(backtracking)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J = stated.free()
    expect_result(solver.run(J.f, J.gradient, *stated.line(), 1.0, 0.5, 1e-4))
