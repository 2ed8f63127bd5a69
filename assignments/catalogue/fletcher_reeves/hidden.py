"""The Fletcher-Reeves coefficient: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver
from reference.unconstrained.nonlinear_cg import fletcher_reeves_beta

from ..shared.conjugacy.hidden_nonlinear import expect_formula
from ..shared.conjugacy.hidden_replay import follows
from . import fletcher_reeves
from .public import gives_fletcher_reeves


@fletcher_reeves.hidden_check(points=2, after=gives_fletcher_reeves)
def gives_fletcher_reeves_at_any_scale(solver: Solver, rng: Generator) -> None:
    expect_formula(solver, rng, fletcher_reeves_beta)


@fletcher_reeves.shown_inside
def gives_the_directions(loop: Solver) -> bool | None:
    return follows(loop, fletcher_reeves_beta)
