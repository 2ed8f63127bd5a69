"""A Newton direction that descends: the checks that students can run."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect, expect_close, expect_unchanged
from reference.problems.base import Vector

from . import newton_direction


def direction_for(solver: Solver, g: ArrayLike, A: ArrayLike, kind: type = float) -> Vector:
    return solver.run(np.array(g, kind), np.array(A, kind)).result.array(np.size(g))


def expect_descent(solver: Solver, g: ArrayLike, A: ArrayLike, kind: type = float) -> None:
    slope = direction_for(solver, g, A, kind) @ np.asarray(g)
    expect(slope < 0, "not-descent", g=g, eigenvalues=np.linalg.eigvalsh(np.array(A, float)), slope=slope)


@newton_direction.check(points=3)
def is_newtons_on_a_convex_model(solver: Solver) -> None:
    expect_close(direction_for(solver, [1, 2], [[4, 1], [1, 3]]), [-1 / 11, -7 / 11], "not-newton", g=[1, 2])


@newton_direction.check(points=4, after=is_newtons_on_a_convex_model)
def descends_on_an_indefinite_hessian(solver: Solver) -> None:
    expect_descent(solver, [1, 3], [[2, 0], [0, -3]])
    expect_descent(solver, [1, -2], [[1, 3], [3, 1]])
    expect_descent(solver, [1, 2], [[-2, 0], [0, -5]])


@newton_direction.check(points=1, after=is_newtons_on_a_convex_model)
def descends_on_a_singular_hessian(solver: Solver) -> None:
    expect_descent(solver, [0, 1], [[2, 0], [0, 0]])
    expect_descent(solver, [1, 2], [[0, 0], [0, 0]])


@newton_direction.check(points=0.5, after=descends_on_an_indefinite_hessian)
def accepts_integers(solver: Solver) -> None:
    expect_descent(solver, [1, -2], [[1, 3], [3, 1]], int)


@newton_direction.check(points=0.5, after=descends_on_an_indefinite_hessian)
def keeps_its_arguments(solver: Solver) -> None:
    expect_unchanged(solver.run(np.array([1.0, 3]), np.diag([2.0, -3])))
