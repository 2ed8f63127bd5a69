"""The function J: the checks that stay with the instructor."""

from numpy.random import Generator

from grader.author import Parameters
from grader.author.free_form import FreeFormula

from ..shared.descent.hidden_derivatives import _at_random
from . import objective


@objective.hidden_check(points=3)
def objective_at_random_points(solver: FreeFormula, parameters: Parameters, rng: Generator) -> None:
    _at_random(solver, parameters, rng, 0)
