"""Linear conjugate gradients, plain and preconditioned, on a tridiagonal system of order 6."""

import numpy as np

from grader.author import Loop, expect_below
from reference.problems.base import Matrix, Vector

A = np.diag([2.0, 3, 5, 8, 13, 21]) - np.eye(6, k=1) - np.eye(6, k=-1)
B, X0 = np.array([9.0, -7, 3, 8, -5, 6]), np.array([2.0, 1, -1, 0, 1, 1])


def system(A: Matrix, b: Vector, x0: Vector, M: Matrix | None = None) -> Loop:
    inverses = [] if M is None else [np.linalg.inv(M)]
    products = [lambda v, matrix=matrix: matrix @ v for matrix in (A, *inverses)]
    return Loop((*products, b), x0, lambda x: A @ x - b)


def expect_solved_within(norms: Vector, steps: int, key: str) -> None:
    expect_below(norms[: steps + 1].min() / norms[0], 1e-7, key, steps=steps)
