"""The three updates, by their properties and on an example that can be worked by hand."""

import numpy as np

from grader.author import Check, Solver, expect_close, expect_unchanged
from grader.author.catalogue import Algorithm
from reference.problems.base import Matrix, Vector

M = np.array([[4.0, 1, 0], [1, 3, -1], [0, -1, 2]])
S, Y = np.array([1.0, -2, 1]), np.array([3.0, -1, 2])


def updated(solver: Solver, matrix: Matrix, s: Vector, y: Vector) -> Matrix:
    return solver.run(matrix, s, y).result.array(*matrix.shape)


def expect_secant(task: Algorithm, matrix: Matrix, s: Vector, y: Vector) -> None:
    if task.id == "bfgs-update":
        expect_close(matrix @ y, s, "not-inverse-secant")
    else:
        expect_close(matrix @ s, y, "not-secant")


def add_update_checks(task: Algorithm) -> Check:
    """Returns the check that shows the right formula."""

    @task.check(points=2)
    def meets_the_secant_equation(solver: Solver) -> None:
        expect_secant(task, updated(solver, M, S, Y), S, Y)

    @task.check(points=1, after=meets_the_secant_equation)
    def stays_symmetric(solver: Solver) -> None:
        matrix = updated(solver, M, S, Y)
        expect_close(matrix, matrix.T, "not-symmetric")

    @task.check(points=3, after=meets_the_secant_equation)
    def is_the_update_asked_for(solver: Solver) -> None:
        run = solver.run(M, S, Y)
        expect_close(run.result.array(3, 3), run.reference.result.array(3, 3), "wrong-update", s=S, y=Y)

    @task.check(points=0.5, after=is_the_update_asked_for)
    def accepts_integers(solver: Solver) -> None:
        integers = updated(solver, M.astype(int), S.astype(int), Y.astype(int))
        expect_close(integers, updated(solver, M, S, Y), "loop-integers", mistake="integer-truncation")

    @task.check(points=0.5, after=is_the_update_asked_for)
    def keeps_its_arguments(solver: Solver) -> None:
        expect_unchanged(solver.run(M, S, Y))

    return is_the_update_asked_for
