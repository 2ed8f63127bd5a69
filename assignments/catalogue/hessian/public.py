"""The Hessian of J: the checks that students can run."""

from grader.author import Parameters
from grader.author.free_form import FreeFormula

from ..shared.descent.derivatives import expect_formula, public_points
from ..shared.descent.sheet import sheet_of
from . import hessian


@hessian.check()
def hessian_at_three_points(solver: FreeFormula, parameters: Parameters) -> None:
    sheet = sheet_of(parameters)
    expect_formula(solver, sheet.stated, 2, public_points(sheet.size))
