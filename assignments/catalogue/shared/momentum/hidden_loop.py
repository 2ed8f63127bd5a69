"""A method with momentum, on a secret problem."""

from numpy.random import Generator

from grader.author import Check, Solver
from grader.author.catalogue import Algorithm
from reference.problems.logistic import random_logistic

from .loop import coasting


def add_regression_check(algorithm: Algorithm, works: Check) -> None:
    @algorithm.hidden_check(points=2, after=works)
    def fits_a_logistic_regression(solver: Solver, rng: Generator) -> None:
        problem = random_logistic(rng, n=5)
        loop = coasting(problem.gradient, rng.uniform(-2, 2, 5), 1 / problem.lipschitz, rng.uniform(0.6, 0.9))
        loop.expect_as_the_solution(solver, 12)
