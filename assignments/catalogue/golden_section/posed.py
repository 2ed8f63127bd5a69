"""Golden section: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver, expect

from ..shared.posed.stated import Stated, add_stated_check, require
from . import golden_section
from .public import interval


@add_stated_check(golden_section)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J, (x, d), end = stated.free(), stated.line(), stated.bracket()
    slopes = np.array([J.gradient(x + sigma * d) @ d for sigma in np.linspace(0, end, 200)])
    require(np.count_nonzero(np.diff(slopes >= 0)) == 1, "J is not unimodal along the steepest descent")
    run = solver.run(lambda sigma: J.f(x + sigma * d), 0.0, end, 1e-3 * end)
    seen, expected = (np.mean(interval(each)) / end for each in (run, run.reference))
    expect(abs(seen - expected) < 2e-3, "stated-wrong-result", seen=seen * end, expected=expected * end)
