"""The Fletcher-Reeves coefficient: the checks that students can run."""

from grader.author import Solver

from ..shared.conjugacy.nonlinear import expect_beta, keeps_its_arguments
from . import fletcher_reeves


@fletcher_reeves.check(points=3)
def gives_fletcher_reeves(solver: Solver) -> None:
    expect_beta(solver, [3, -1], [1, 2], 2)
    expect_beta(solver, [1, 2], [3, 4], 0.2)


fletcher_reeves.check(points=0.5, after=gives_fletcher_reeves)(keeps_its_arguments)
