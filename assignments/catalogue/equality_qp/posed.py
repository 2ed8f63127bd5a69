"""Quadratic with equality constraints: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import expect_solution
from ..shared.posed.stated import Stated, add_stated_check, require
from . import equality_qp


@add_stated_check(equality_qp)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    arguments = (*stated.quadratic(), *stated.rows("="))
    require(stated.has("multipliers"), "its constraints are not independent")
    expect_solution(solver.run(*arguments), stated)
