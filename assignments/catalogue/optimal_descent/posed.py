"""The method in general: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.posed.runs import LoopWithExtras, cautious_step, expect_steps_or_descent
from ..shared.posed.stated import Stated, add_stated_check
from . import optimal_descent


@add_stated_check(optimal_descent)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J = stated.free()
    loop = LoopWithExtras((J.gradient, cautious_step(stated)), stated.start, J.gradient)
    expect_steps_or_descent(solver, loop, stated)
