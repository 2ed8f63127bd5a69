"""Residual and Jacobian: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Solver, expect_close

from ..shared.fitting.hidden_pieces import decay, decay_jacobian
from . import decay_residual
from .public import expect_jacobian, gives_the_jacobian, gives_the_residual, residual_for


@decay_residual.hidden_check(points=2, after=(gives_the_residual, gives_the_jacobian))
def holds_for_any_data(solver: Solver, rng: Generator) -> None:
    for m, signs in ((3, [1, 1, 1]), (1, [-1, 1, -1]), (9, [1, -1, 1])):
        x, t, y = signs * rng.uniform(0.3, 2, 3), rng.uniform(0, 2, m), rng.uniform(-2, 2, m)
        expect_close(residual_for(solver, x, t, y), decay(x, t) - y, "wrong-residual", x=x, t=t, y=y)
        expect_jacobian(solver, x, t, y, decay_jacobian(x, t).T)
