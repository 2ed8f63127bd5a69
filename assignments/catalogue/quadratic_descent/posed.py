"""Optimal step on a quadratic: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import LoopWithExtras, expect_first_steps
from ..shared.posed.stated import Stated, add_stated_check
from . import quadratic_descent


@add_stated_check(quadratic_descent)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    expect_first_steps(solver, LoopWithExtras(stated.quadratic(), stated.start, stated.J.gradient), stated.J)
