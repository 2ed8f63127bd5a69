"""The heavy ball: the check on a lab's own problem."""

from grader.author import Solver

from ..shared.momentum.loop import coasting
from ..shared.posed.runs import expect_first_steps
from ..shared.posed.stated import Stated, add_stated_check
from . import heavy_ball


@add_stated_check(heavy_ball)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J = stated.free()
    expect_first_steps(solver, coasting(J.gradient, stated.start, stated.step, 0.4), J)
