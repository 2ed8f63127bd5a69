"""Search for a Wolfe step: the check on a lab's own problem."""

import numpy as np

from grader.author import Solver, expect

from ..shared.posed.stated import Stated, add_stated_check, require
from . import wolfe_search


@add_stated_check(wolfe_search)
def on_the_problem(solver: Solver, stated: Stated) -> None:
    J, (x, d) = stated.free(), stated.line()
    require(np.isfinite([J.f(x + sigma * d) for sigma in range(30)]).all(), "J is not finite everywhere")
    sigma, slope = (
        solver.run(J.f, J.gradient, x, d, 1.0, 1e-4, 0.9, budget=1000).result.number(),
        J.gradient(x) @ d,
    )
    falls = J.f(x + sigma * d) <= J.f(x) + 0.99e-4 * sigma * slope
    is_flatter = J.gradient(x + sigma * d) @ d >= 0.9001 * slope
    expect(sigma > 0 and falls and is_flatter, "stated-bad-step", x=x, d=d, sigma=sigma)
