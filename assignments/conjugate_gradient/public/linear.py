"""Linear conjugate gradients, plain and preconditioned, on a tridiagonal system of order 6."""

import numpy as np

from grader.author import Loop, Solver, add_loop_checks, expect_above, expect_below, heatmap, line, say, show
from reference.measures import cosine_matrix
from reference.problems.base import Matrix, Vector

from . import conjugate_gradient, preconditioned_cg

A = np.diag([2.0, 3, 5, 8, 13, 21]) - np.eye(6, k=1) - np.eye(6, k=-1)
B, X0 = np.array([9.0, -7, 3, 8, -5, 6]), np.array([2.0, 1, -1, 0, 1, 1])


def system(A: Matrix, b: Vector, x0: Vector, M: Matrix | None = None) -> Loop:
    inverses = [] if M is None else [np.linalg.inv(M)]
    products = [lambda v, matrix=matrix: matrix @ v for matrix in (A, *inverses)]
    return Loop((*products, b), x0, lambda x: A @ x - b)


PLAIN, JACOBI = system(A, B, X0), system(A, B, X0, np.diag(np.diag(A)))
plain_works = add_loop_checks(conjugate_gradient, PLAIN)
preconditioned_works = add_loop_checks(preconditioned_cg, JACOBI)


def expect_right_angles(vectors: Matrix, key: str, inner: Matrix | None = None) -> None:
    expect_above(len(vectors), 3, "loop-too-few-steps")
    cosines = np.abs(np.triu(cosine_matrix(vectors, inner), 1))
    i, j = np.unravel_index(np.argmax(cosines), cosines.shape)
    expect_below(cosines, 1e-6, key, i=int(i), j=int(j))


def expect_solved_within(norms: Vector, steps: int, key: str) -> None:
    expect_below(norms[: steps + 1].min() / norms[0], 1e-7, key, steps=steps)


@conjugate_gradient.check(points=4, after=plain_works)
def takes_conjugate_directions(solver: Solver) -> None:
    steps = np.diff(PLAIN.path(solver, 6)[:7], axis=0)
    names = [say("direction", k=k) for k in range(len(steps))]
    cosines = np.abs(cosine_matrix(steps, A)).round(7)  # so that rounding noise reads as 0
    show("conjugacy", heatmap(cosines, 0, 1, "cosine"), x_names=names, y_names=names)
    expect_right_angles(steps, "not-conjugate", A)


@conjugate_gradient.check(points=2, after=takes_conjugate_directions)
def ends_in_n_steps(solver: Solver) -> None:
    expect_solved_within(PLAIN.norms(PLAIN.path(solver, 7)), 6, "not-solved-in-n")


@preconditioned_cg.check(points=5, after=preconditioned_works)
def follows_the_preconditioned_iterates(solver: Solver) -> None:
    JACOBI.expect_as_the_solution(solver, 4)


@conjugate_gradient.check(points=0.5, after=takes_conjugate_directions)
def solves_a_tiny_system(solver: Solver) -> None:
    system(1e-15 * A, 1e-15 * B, X0).expect_as_the_solution(solver, 2, tol=1e-25)


@preconditioned_cg.check(points=0.5, after=follows_the_preconditioned_iterates)
def preconditions_a_tiny_system(solver: Solver) -> None:
    system(1e-15 * A, 1e-15 * B, X0, np.diag(np.diag(A))).expect_as_the_solution(solver, 2, tol=1e-25)


@preconditioned_cg.check(points=2, after=follows_the_preconditioned_iterates)
def gains_from_the_diagonal(solver: Solver) -> None:
    scales = np.geomspace(1, 30, 30)
    scaled = np.outer(scales, scales) * (4 * np.eye(30) - np.eye(30, k=1) - np.eye(30, k=-1))
    loops = [system(scaled, scales, np.zeros(30), M) for M in (np.diag(scales**2), np.eye(30))]
    with_it, without = (loop.norms(loop.path(solver, 25, tol=1e-12)[:26]) for loop in loops)
    show(
        "preconditioning",
        line(np.arange(len(without)), without, "other", "identity", markers=True),
        line(np.arange(len(with_it)), with_it, "student", "diagonal", markers=True),
        log_y=True,
    )
    expect_solved_within(with_it, 20, "no-gain")
