"""Second-order test: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver, expect

from ..shared.posed.stated import Stated, add_stated_check, require
from . import second_order


@add_stated_check(second_order)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    require(stated.kinds, "it has no constraint")
    require(stated.has("multipliers"), "its active constraints are not independent")
    x, h, g = stated.known("minimiser"), stated.equalities, stated.inequalities
    lam, mu = (stated.known("multipliers")[np.array(stated.kinds) == kind] for kind in ("=", "<="))
    require(((mu > 1e-6) | (g.values(x) < -1e-6)).all(), "an active constraint has no multiplier")
    run = solver.run(
        stated.J.hessian(x) + h.hessian(x, lam) + g.hessian(x, mu), h.jacobian(x), g.jacobian(x), mu
    )
    seen, expected = (each.result.items(2)[0].number(finite=False) for each in (run, run.reference))
    expect(np.isclose(seen, expected, 1e-6), "stated-wrong-result", seen=seen, expected=expected)
