"""The kind of a critical point: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver
from reference.problems.quadratics import random_symmetric

from . import critical_point_kind
from .public import does_not_conclude_on_a_zero_eigenvalue, expect_kind


@critical_point_kind.hidden_check(points=2, after=does_not_conclude_on_a_zero_eigenvalue)
def works_in_any_dimension(solver: Solver, rng: Generator) -> None:
    for signs, kind in (
        ([1, 1, 1, 1], "minimum"),
        ([-1, -1, -1], "maximum"),
        ([-1, -1, 1], "saddle"),
        ([-1, 0, 1], "saddle"),
        ([0, 1, 1], "degenerate"),
    ):
        expect_kind(solver, random_symmetric(rng, rng.uniform(0.5, 3, len(signs)) * signs), kind)
