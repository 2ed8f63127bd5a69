"""Cauchy point: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import expect_result
from ..shared.posed.stated import Stated, add_stated_check
from . import cauchy_point


@add_stated_check(cauchy_point)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    expect_result(
        solver.run(stated.J.gradient(stated.start), stated.J.hessian(stated.start), 0.7), stated.size
    )
