"""J and its derivatives at secret points."""

from numpy.random import Generator

from grader.author import Parameters
from grader.author.free_form import FreeFormula

from ..public import gradient, hessian, objective, sheet_of
from ..public.derivatives import expect_formula
from . import start_in


def _at_random(solver: FreeFormula, parameters: Parameters, rng: Generator, order: int) -> None:
    sheet = sheet_of(parameters)
    expect_formula(solver, sheet.problem, order, [start_in(sheet, rng) for _ in range(6)])


@objective.check(points=3)
def objective_at_random_points(solver: FreeFormula, parameters: Parameters, rng: Generator) -> None:
    _at_random(solver, parameters, rng, 0)


@gradient.check(points=3)
def gradient_at_random_points(solver: FreeFormula, parameters: Parameters, rng: Generator) -> None:
    _at_random(solver, parameters, rng, 1)


@hessian.check(points=3)
def hessian_at_random_points(solver: FreeFormula, parameters: Parameters, rng: Generator) -> None:
    _at_random(solver, parameters, rng, 2)
