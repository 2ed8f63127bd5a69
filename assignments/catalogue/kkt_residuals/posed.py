"""KKT residuals: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver

from ..shared.posed.stated import Stated, add_stated_check, require
from . import kkt_residuals
from .public import expect_residuals


@add_stated_check(kkt_residuals)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    require(stated.kinds, "it has no constraint")
    x, h, g = stated.start, stated.equalities, stated.inequalities
    lam, mu = np.cos(np.arange(len(h))), np.sin(1 - np.arange(len(g)))
    run = solver.run(stated.J.gradient(x), h.values(x), h.jacobian(x), g.values(x), g.jacobian(x), lam, mu)
    seen, expected = ([part.number() for part in each.result.items(5)] for each in (run, run.reference))
    expect_residuals(np.array(seen), expected)
