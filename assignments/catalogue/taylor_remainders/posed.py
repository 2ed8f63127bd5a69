"""Taylor remainders: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver, expect_close

from ..shared.posed.stated import Stated, add_stated_check
from . import taylor_remainders


@add_stated_check(taylor_remainders)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J, d = stated.J, np.resize([0.05, -0.03, 0.04], stated.size)
    run = solver.run(J.f, J.gradient, J.hessian, stated.start, d)
    seen, expected = ([abs(part.number()) for part in each.result.items(2)] for each in (run, run.reference))
    expect_close(seen, expected, "stated-wrong-result", tolerance=1e-6)
