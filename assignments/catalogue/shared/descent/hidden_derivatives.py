"""J and its derivatives at secret points."""

from numpy.random import Generator

from grader.author import Parameters
from grader.author.free_form import FreeFormula

from .derivatives import expect_formula
from .hidden_draws import start_in
from .sheet import sheet_of


def _at_random(solver: FreeFormula, parameters: Parameters, rng: Generator, order: int) -> None:
    sheet = sheet_of(parameters)
    expect_formula(solver, sheet.stated, order, [start_in(sheet, rng) for _ in range(6)])
