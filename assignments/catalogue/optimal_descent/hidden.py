"""The method in general: the checks that stay with the instructor."""

import numpy as np
from numpy.random import Generator

from grader.author import Solver, expect_above, expect_below

from ..shared.steepest.hidden_general import QuarticBowl
from ..shared.steepest.loop import path_of
from ..shared.steepest.quadratics import NEVER, expect_right_angles
from . import optimal_descent
from .public import general_works


@optimal_descent.hidden_check(points=2, after=general_works)
def turns_at_right_angles_on_any_function(solver: Solver, rng: Generator) -> None:
    bowl = QuarticBowl(rng, 5, height=1e-2)  # so flat that the optimal steps exceed 1
    run = solver.run(bowl.problem.gradient, bowl.step, bowl.start, NEVER, 6, budget=5000)
    expect_right_angles(bowl.problem, path_of(run, 5)[:7])


@optimal_descent.hidden_check(points=1, after=general_works)
def reaches_the_minimum_of_any_function(solver: Solver, rng: Generator) -> None:
    bowl = QuarticBowl(rng, 3)
    run = solver.run(bowl.problem.gradient, bowl.step, bowl.start, 1e-2, 300, budget=5000)
    norms = [np.linalg.norm(bowl.problem.gradient(x)) for x in path_of(run, 3)[-2:]]
    expect_below(norms[-1], 1.001e-2, "gradient-still-large", tol=1e-2)
    expect_above(norms[:-1], 0.999e-2, "gradient-already-small", tol=1e-2)
