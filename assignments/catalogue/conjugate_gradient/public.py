"""Linear conjugate gradients: the checks that students can run."""

import numpy as np

from grader.author import Solver, add_loop_checks, expect_above, expect_below, heatmap, say, show
from reference.measures import cosine_matrix
from reference.problems.base import Matrix

from ..shared.conjugacy.linear import X0, A, B, expect_solved_within, system
from . import conjugate_gradient

PLAIN = system(A, B, X0)
plain_works = add_loop_checks(conjugate_gradient, PLAIN)


def expect_right_angles(vectors: Matrix, key: str, inner: Matrix | None = None) -> None:
    expect_above(len(vectors), 3, "loop-too-few-steps")
    cosines = np.abs(np.triu(cosine_matrix(vectors, inner), 1))
    i, j = np.unravel_index(np.argmax(cosines), cosines.shape)
    expect_below(cosines, 1e-6, key, i=int(i), j=int(j))


@conjugate_gradient.check(points=4, after=plain_works)
def takes_conjugate_directions(solver: Solver) -> None:
    steps = np.diff(PLAIN.path(solver, 6)[:7], axis=0)
    names = [say("direction", k=k) for k in range(len(steps))]
    cosines = np.abs(cosine_matrix(steps, A)).round(7)  # so that rounding noise reads as 0
    show("conjugacy", heatmap(cosines, 0, 1, "cosine"), x_names=names, y_names=names)
    expect_right_angles(steps, "not-conjugate", A)


@conjugate_gradient.check(points=2, after=takes_conjugate_directions, harm="answer")
def ends_in_n_steps(solver: Solver) -> None:
    expect_solved_within(PLAIN.norms(PLAIN.path(solver, 7)), 6, "not-solved-in-n")


@conjugate_gradient.check(points=0.5, after=takes_conjugate_directions)
def solves_a_tiny_system(solver: Solver) -> None:
    system(1e-15 * A, 1e-15 * B, X0).expect_as_the_solution(solver, 2, tol=1e-25)
