"""Preconditioning: the checks that students can run."""

import numpy as np

from grader.author import Solver, add_loop_checks, line, show

from ..shared.conjugacy.linear import X0, A, B, expect_solved_within, system
from . import preconditioned_cg

JACOBI = system(A, B, X0, np.diag(np.diag(A)))
preconditioned_works = add_loop_checks(preconditioned_cg, JACOBI)


@preconditioned_cg.check(points=5, after=preconditioned_works, harm="answer")
def follows_the_preconditioned_iterates(solver: Solver) -> None:
    JACOBI.expect_as_the_solution(solver, 4)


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
