"""The function J: the checks that students can run."""

from grader.author import Parameters
from grader.author.free_form import FreeFormula

from ..shared.descent.derivatives import _POINTS, expect_formula
from ..shared.descent.sheet import sheet_of
from . import objective


@objective.check()
def objective_at_three_points(solver: FreeFormula, parameters: Parameters) -> None:
    expect_formula(solver, sheet_of(parameters).problem, 0, _POINTS)
