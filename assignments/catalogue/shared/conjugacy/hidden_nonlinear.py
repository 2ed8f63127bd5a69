"""Fletcher-Reeves and Polak-Ribière, set against the reference library."""

from numpy.random import Generator

from grader.author import Solver
from reference.unconstrained.nonlinear_cg import Beta

from .nonlinear import expect_beta


def expect_formula(solver: Solver, rng: Generator, formula: Beta) -> None:
    for n, size in ((1, 1.0), (8, 1e3), (2, 1e-15)):
        g_new, g = size * rng.uniform(1, 2, (2, n)) * [[-1], [1]]
        expect_beta(solver, g_new, g, formula(g_new, g))
