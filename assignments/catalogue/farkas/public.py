"""Farkas's alternative: the checks that students can run."""

import numpy as np

from grader.author import Solver, expect, expect_equal
from reference.problems.base import Matrix, Vector

from . import farkas


def expect_proof(solver: Solver, A: Matrix, b: Vector, solvable: bool) -> None:
    """Neither a solution nor a certificate is unique, so the student's is tried."""
    flag, proof = solver.run(A, b).result.items(2)
    expect_equal(flag.flag(), solvable, "wrong-side", A=A, b=b)
    if solvable:
        x = proof.array(A.shape[1])
        expect(
            x.min() >= -1e-6 and np.linalg.norm(A @ x - b) <= 1e-6, "not-a-solution", x=x, image=A @ x, b=b
        )
    else:
        u = proof.array(len(b))
        margin = 1e-6 * np.linalg.norm(u)
        expect(
            (u @ A).min() >= -margin and u @ b < -margin, "not-a-certificate", u=u, image=u @ A, product=u @ b
        )


CONE = np.array([[1.0, 2, 1], [0, 1, 3]])


@farkas.check(points=2)
def solves_inside_the_cone(solver: Solver) -> None:
    expect_proof(solver, CONE, np.array([4.0, 0.5]), True)


@farkas.check(points=2)
def separates_outside_the_cone(solver: Solver) -> None:
    expect_proof(solver, CONE, np.array([2.0, -1]), False)
