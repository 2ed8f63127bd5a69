"""The Polak-Ribière coefficient: the checks that students can run."""

from grader.author import Solver

from ..shared.conjugacy.nonlinear import expect_beta, keeps_its_arguments
from . import polak_ribiere


@polak_ribiere.check(points=3)
def gives_polak_ribiere(solver: Solver) -> None:
    expect_beta(solver, [3, -1], [1, 2], 1.8)
    expect_beta(solver, [4, 1, 2], [1, 1, 0], 8)


@polak_ribiere.check(points=1.5, after=gives_polak_ribiere)
def may_be_negative(solver: Solver) -> None:
    expect_beta(solver, [1, 2], [3, 4], -0.24)


polak_ribiere.check(points=0.5, after=gives_polak_ribiere)(keeps_its_arguments)
