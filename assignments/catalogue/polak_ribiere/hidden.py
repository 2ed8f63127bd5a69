"""The Polak-Ribière coefficient: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver
from reference.unconstrained.nonlinear_cg import polak_ribiere_beta

from ..shared.conjugacy.hidden_nonlinear import expect_formula
from ..shared.conjugacy.hidden_replay import follows
from . import polak_ribiere
from .public import gives_polak_ribiere


@polak_ribiere.hidden_check(points=2, after=gives_polak_ribiere)
def gives_polak_ribiere_at_any_scale(solver: Solver, rng: Generator) -> None:
    expect_formula(solver, rng, polak_ribiere_beta)


@polak_ribiere.shown_inside
def gives_the_directions(loop: Solver) -> bool | None:
    return follows(loop, polak_ribiere_beta)
