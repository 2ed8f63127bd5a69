"""The Wolfe conditions: the check on a lab's own problem."""

from grader.author import Solver, expect_equal

from ..shared.posed.stated import Stated, add_stated_check
from . import wolfe_conditions


@add_stated_check(wolfe_conditions)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J = stated.free()
    for sigma in (0.003, 0.3, 1.7):
        run = solver.run(J.f, J.gradient, *stated.line(), sigma, 0.1, 0.9)
        seen, expected = ([part.flag() for part in each.result.items(2)] for each in (run, run.reference))
        expect_equal(seen, expected, "stated-wrong-result")
