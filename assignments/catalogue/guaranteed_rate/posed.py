"""Guaranteed rate: the check on a lab's own problem."""

from grader.author import Solver, expect_close

from ..shared.posed.stated import Stated, add_stated_check
from . import guaranteed_rate


@add_stated_check(guaranteed_rate)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    run = solver.run(stated.quadratic()[0], 1e-3)
    seen, expected = (each.result.items(2)[0].number() for each in (run, run.reference))
    expect_close(seen, expected, "stated-wrong-result")
