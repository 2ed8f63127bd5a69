"""Optimal step of a general function: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.stated import Stated, add_stated_check, require
from . import exact_step
from .public import expect_flat


@add_stated_check(exact_step)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J, (x, d) = stated.free(), stated.line()
    require(stated.is_convex_downhill(), "J is not convex along the steepest descent")
    expect_flat(J.gradient, x, d, solver.run(J.f, J.gradient, x, d, 1e-6, budget=2000).result.number(), 1e-4)
