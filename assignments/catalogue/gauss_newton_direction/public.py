"""The Gauss-Newton direction: the checks that students can run."""

import numpy as np
from numpy.typing import ArrayLike

from grader.author import Solver, expect_close, expect_unchanged

from . import gauss_newton_direction

LINE = [[1, 0], [1, 1], [1, 2]]


def expect_direction(
    solver: Solver, r: ArrayLike, J: ArrayLike, d: ArrayLike, key: str, tolerance: float = 1e-7
) -> None:
    seen = solver.run(np.array(r), np.array(J)).result.array(np.size(d))
    expect_close(seen, d, key, tolerance=tolerance, r=r, J=J)


@gauss_newton_direction.check(points=4)
def fits_a_straight_line(solver: Solver) -> None:
    expect_direction(solver, [-1.0, -2, -4], np.array(LINE, float), [5 / 6, 3 / 2], "wrong-direction")


@gauss_newton_direction.check(points=2, after=fits_a_straight_line)
def picks_the_shortest_solution(solver: Solver) -> None:
    expect_direction(solver, [-4.0, -6], [[1.0, 2], [1.0, 2]], [1, 2], "not-shortest")
    expect_direction(solver, [9.0], [[1.0, 2, 2]], [-1, -2, -2], "not-shortest")


@gauss_newton_direction.check(points=1.5, after=fits_a_straight_line)
def copes_with_nearly_dependent_columns(solver: Solver) -> None:
    J = np.array([[1, 1], [2e-8, 0], [0, 2e-8]])
    expect_direction(solver, -J @ [1, 2], J, [1, 2], "digits-lost", tolerance=1e-4)


@gauss_newton_direction.check(points=0.5, after=fits_a_straight_line)
def keeps_its_arguments(solver: Solver) -> None:
    expect_unchanged(solver.run(np.array([-1.0, -2, -4]), np.array(LINE, float)))


@gauss_newton_direction.check(points=0.5, after=fits_a_straight_line)
def solves_with_integers(solver: Solver) -> None:
    seen = solver.run(np.array([-1, -2, -4]), np.array(LINE)).result.array(2)
    expect_close(seen, [5 / 6, 3 / 2], "loop-integers", tolerance=1e-7, mistake="integer-truncation")
