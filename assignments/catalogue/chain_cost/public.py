"""Cost of a product of three matrices: the checks that students can run."""

import numpy as np

from grader.author import Solver, expect, expect_equal

from . import chain_cost


def costs(solver: Solver, *sizes: int) -> list[float]:
    numbers = [cost.number() for cost in solver.run(*sizes).result.items(2)]
    # A message shows an integer in full, but rounds a float.
    return [int(cost) if cost.is_integer() and abs(cost) < 1e15 else cost for cost in numbers]


@chain_cost.check(points=1)
def tells_the_cheaper_order(solver: Solver) -> None:
    for sizes, sign in (((10, 100, 10, 100), -1), ((50, 50, 50, 1), 1), ((1, 50, 50, 50), -1)):
        left, right = costs(solver, *sizes)
        cheaper = "(AB)C" if sign < 0 else "A(BC)"
        expect(
            np.sign(left - right) == sign, "wrong-order", sizes=sizes, left=left, right=right, cheaper=cheaper
        )


@chain_cost.check(points=1, after=tells_the_cheaper_order)
def gives_the_costs_of_the_example(solver: Solver) -> None:
    sizes = (10, 100, 10, 100)
    expect_equal(costs(solver, *sizes), [40_000, 400_000], "wrong-costs", sizes=sizes)
