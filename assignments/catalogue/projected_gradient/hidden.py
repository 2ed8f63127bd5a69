"""The projected gradient: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, line, show
from reference.constrained.projection import projected_gradient_rate
from reference.measures import errors
from reference.problems.laplacian import grid, laplacian_spectrum, obstacle
from reference.problems.quadratics import random_quadratic

from ..shared.open_loop.hidden_bounds import expect_within
from . import projected_gradient
from .public import above, projects_after_each_step, works


@projected_gradient.hidden_check(points=2, after=works)
def contracts_on_the_obstacle_problem(solver: Solver) -> None:
    string, (lowest, *_, highest) = obstacle(10), laplacian_spectrum(10)
    alpha, x0, solution = 2 / (lowest + highest), np.full(10, 2.0), np.asarray(string.minimiser)
    path = above(string.lower, string.gradient, x0, alpha).path(solver, 60)
    show(
        "string",
        line(grid(10), string.lower, "bound", "obstacle"),
        line(grid(10), solution, "reference"),
        line(grid(10), path[-1], "student", markers=True),
    )
    gaps = errors(path, solution)
    expect_within(
        gaps, gaps[0] * projected_gradient_rate(alpha, lowest, highest) ** np.arange(61), "contraction"
    )


@projected_gradient.hidden_check(points=2, after=projects_after_each_step)
def lets_go_of_a_bound(solver: Solver, rng: Generator) -> None:
    problem = random_quadratic(rng, 6, 8)
    lower = np.asarray(problem.minimiser) + rng.uniform(0.5, 1, 6) * [1, -1, -1, 1, -1, -1]
    above(lower, problem.gradient, lower, rng.uniform(0.05, 0.1)).expect_as_the_solution(solver, 8)
