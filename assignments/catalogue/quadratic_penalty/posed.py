"""Quadratic penalty: the check on a lab's own problem."""

from grader.author import Solver, expect_close

from ..shared.posed.stated import Stated, add_stated_check
from . import quadratic_penalty


@add_stated_check(quadratic_penalty)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    run = solver.run(*stated.quadratic(), *stated.rows("="), 0.01)
    seen, expected = (each.result.items(2)[0].array(stated.size) for each in (run, run.reference))
    expect_close(seen, expected, "stated-wrong-result", tolerance=1e-6)
