"""Strassen's algorithm: the checks that students can run."""

from collections.abc import Callable

import numpy as np

from grader.author import Run, Solver, expect, expect_below, expect_close, expect_equal, is_close
from grader.author.catalogue import Inapplicable
from reference.problems.base import Matrix

from . import strassen

A = np.array([[1.0, 2.0], [3.0, 5.0]])
B = np.array([[7.0, -1.0], [4.0, 6.0]])
# No zero and no symmetry, so that a block in the wrong place shows.
LARGE_A, LARGE_B = np.sin(np.arange(1, 129) ** 2).reshape(2, 8, 8)


def product(X: Matrix, Y: Matrix) -> Matrix:
    return np.asarray(np.dot(X, Y))


def doubled_product(X: Matrix, Y: Matrix) -> Matrix:
    """Any right combination of its answers is 2AB, where a product made without it is AB."""
    return 2 * product(X, Y)


def block_orders(run: Run, multiply: Callable[[Matrix, Matrix], Matrix]) -> set[int]:
    return {len(block.array(None, None)) for call in run.calls(multiply) for block in call}


@strassen.check(points=1)
def multiplies_by_blocks(solver: Solver) -> None:
    run = solver.with_own_rules().run(A, B, product, 1)
    expect_close(run.result.array(2, 2), A @ B, "wrong-product", A=A, B=B)
    if solver.has_own_rules:
        return
    doubled = solver.run(A, B, doubled_product, 1).result.array(2, 2)
    expect(is_close(doubled, 2 * A @ B), "multiply-unused", mistake="bypasses-multiply")
    expect(run.count(product) > 1, "never-cut", mistake="no-blocks")


@strassen.check(points=6, after=multiplies_by_blocks)
def makes_seven_products(solver: Solver) -> None:
    count = solver.run(A, B, product, 1).count(product)
    expect_below(count, 7, "too-many-products", mistake="extra-products", n=2, leaf=1)


@strassen.check(points=2, after=multiplies_by_blocks)
def multiplies_larger_matrices(solver: Solver) -> None:
    for n in (1, 4, 8):
        X, Y = LARGE_A[:n, :n].copy(), LARGE_B[:n, :n].copy()
        gap = solver.with_own_rules().run(X, Y, product, 1).result.array(n, n) - X @ Y
        expect_below(np.abs(gap), 1e-9, "wrong-large-product", n=n, leaf=1)


@strassen.check(points=1, after=multiplies_by_blocks)
def stops_cutting_at_the_leaf(solver: Solver) -> None:
    if solver.writes_own("leaf"):
        raise Inapplicable
    for leaf, order in ((2, 2), (3, 2), (4, 4), (8, 8), (16, 8)):
        orders = block_orders(solver.run(LARGE_A, LARGE_B, product, leaf), product)
        mistake = None if not orders else "blocks-too-large" if max(orders) > order else "leaf-ignored"
        expect(orders == {order}, "wrong-blocks", mistake=mistake, leaf=leaf, orders=orders, order=order)


@strassen.check(points=0.5, after=multiplies_by_blocks)
def mixes_integers_and_floats(solver: Solver) -> None:
    for X, Y in ((A.astype(int), B / 8), (A / 8, B.astype(int)), (A.astype(int), B.astype(int))):
        seen = solver.with_own_rules().run(X, Y, product, 1).result.array(2, 2)
        expect_close(seen, X @ Y, "wrong-product", A=X, B=Y)


@strassen.check(points=0.5, after=multiplies_by_blocks)
def leaves_the_matrices_alone(solver: Solver) -> None:
    changed = solver.with_own_rules().run(A, B, product, 1).changed
    expect(not changed, "argument-changed", mistake="mutates-argument", name=", ".join(changed))


def finest_blocks(solver: Solver, n: int, leaf: int) -> int:
    """The order of the smallest blocks that it combines by a formula with fewer than eight products.

    With eight, a row of AB comes from one row of A. With seven, a NaN also reaches the row a block away.
    """
    gaps = [n]
    for row in (0, n - 1):
        X = np.ones((n, n))
        X[row] = np.nan
        found = (
            solver.with_own_rules().run(X, np.ones((n, n)), product, leaf).result.array(n, n, finite=False)
        )
        gaps += [abs(int(each) - row) for each in np.flatnonzero(np.isnan(found).any(axis=1)) if each != row]
    return int(min(gaps))


@strassen.check(points=6, after=multiplies_by_blocks, own="multiply", harm="answer")
def saves_a_product_of_its_own(solver: Solver) -> None:
    # Code that fixes its own leaf may begin to cut only at a large order.
    for n in (2, 8, 32, 128) if solver.writes_own("leaf") else (4,):
        if finest_blocks(solver, n, 1) < n:
            X, Y = np.sin(np.arange(2 * n * n) ** 2).reshape(2, n, n)
            gap = solver.with_own_rules().run(X, Y, product, 1).result.array(n, n) - X @ Y
            expect_below(np.abs(gap), 1e-9, "wrong-large-product", n=n, leaf=1)
            return
    expect(False, "usual-products", n=n)


@strassen.check(points=4, after=saves_a_product_of_its_own, own="multiply")
def cuts_down_to_its_leaf(solver: Solver) -> None:
    if solver.writes_own("leaf"):
        orders = {n: finest_blocks(solver, n, 1) for n in (4, 8)}
        expect(orders[8] != 4 or orders[4] == 4, "cut-once", mistake="blocks-too-large")
        return
    for leaf, order in ((1, 1), (2, 2), (3, 2), (4, 4), (8, 8)):
        seen = finest_blocks(solver, 8, leaf)
        mistake = "blocks-too-large" if seen > order else "leaf-ignored"
        expect_equal(seen, order, "wrong-finest-blocks", mistake=mistake, leaf=leaf)
