"""Strassen's algorithm: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_below, expect_equal
from grader.author.catalogue import Inapplicable
from reference.problems.base import Matrix

from . import strassen
from .public import block_orders, doubled_product, makes_seven_products, multiplies_larger_matrices, product


@strassen.hidden_check(points=3, after=(makes_seven_products, multiplies_larger_matrices))
def makes_seven_products_at_every_level(solver: Solver, rng: Generator) -> None:
    if solver.writes_own("leaf"):
        raise Inapplicable
    for n, levels in ((4, 2), (8, 3)):
        X, Y = rng.standard_normal((2, n, n))
        run = solver.run(X, Y, doubled_product, 1)
        count = run.count(doubled_product)
        expect_below(count, 7**levels, "too-many-products", mistake="extra-products", n=n, leaf=1)
        # Fewer calls mean that larger blocks were multiplied at once, here or by `multiply`.
        mistake = (
            "blocks-too-large" if count < 7**levels and block_orders(run, doubled_product) - {1} else None
        )
        expect_equal(count, 7**levels, "too-few-products", mistake=mistake, n=n)


@strassen.hidden_check(points=2, after=multiplies_larger_matrices)
def builds_on_the_answers_of_multiply(solver: Solver, rng: Generator) -> None:
    n, leaf = 16, 4
    X, Y = rng.standard_normal((2, n, n))
    weight = rng.uniform(2, 3)

    def weighted_product(left: Matrix, right: Matrix) -> Matrix:
        return np.asarray(weight * product(left, right))

    gap = solver.run(X, Y, weighted_product, leaf).result.array(n, n) / weight - X @ Y
    expect_below(np.abs(gap), 1e-9, "not-built-on-multiply", n=n, leaf=leaf)
