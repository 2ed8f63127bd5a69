"""Cost of a product of three matrices: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_equal
from reference.numerics.products import chain_costs

from . import chain_cost
from .public import costs, tells_the_cheaper_order


@chain_cost.hidden_check(points=2, after=tells_the_cheaper_order)
def gives_the_costs_of_other_sizes(solver: Solver, rng: Generator) -> None:
    for _ in range(3):
        sizes = rng.choice(np.arange(2, 60), 4, replace=False).tolist()
        expect_equal(costs(solver, *sizes), chain_costs(*sizes), "wrong-costs", sizes=sizes)
