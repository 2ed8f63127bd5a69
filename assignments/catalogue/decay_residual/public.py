"""Residual and Jacobian: the checks that students can run."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect_close, expect_unchanged
from reference.problems.base import Vector

from . import decay_residual

X, T, Y = np.array([8, np.log(2), 1]), np.array([0.0, 1, 2, 3]), np.array([10.0, 4, 3, 4])


def residual_for(solver: Solver, x: Vector, t: Vector, y: Vector) -> Vector:
    return solver.run(x, t, y).result.items(2)[0].array(len(t))


def expect_jacobian(solver: Solver, x: Vector, t: Vector, y: Vector, columns: ArrayLike) -> None:
    J = solver.run(x, t, y).result.items(2)[1].array(len(t), 3)
    for name, seen, expected in zip("abc", J.T, np.asarray(columns), strict=True):
        expect_close(seen, expected, "wrong-column", tolerance=1e-12, name=name, x=x, t=t)


@decay_residual.check(points=2)
def gives_the_residual(solver: Solver) -> None:
    expect_close(residual_for(solver, X, T, Y), [-1, 1, 0, -2], "wrong-residual", x=X, t=T, y=Y)


@decay_residual.check(points=3)
def gives_the_jacobian(solver: Solver) -> None:
    expect_jacobian(solver, X, T, Y, [[1, 1 / 2, 1 / 4, 1 / 8], [0.0, -4, -4, -3], [1.0, 1, 1, 1]])


@decay_residual.check(points=0.5, after=(gives_the_residual, gives_the_jacobian))
def accepts_integers(solver: Solver) -> None:
    """Integers beside fractions too: no argument may lend its type to another."""
    whole, fractional = (np.array([3, 1, 2]), T.astype(int), Y.astype(int)), (X + 0.5, T + 0.5, Y + 0.5)
    for kept in ((0, 1, 2), (0,), (1, 2)):
        given = [whole[i] if i in kept else fractional[i] for i in range(3)]
        runs = solver.run(*given), solver.run(*(each.astype(float) for each in given))
        for integers, floats, shape in zip(
            *(run.result.items(2) for run in runs), [(4,), (4, 3)], strict=True
        ):
            expect_close(
                integers.array(*shape), floats.array(*shape), "loop-integers", mistake="integer-truncation"
            )
    expect_unchanged(runs[1])
