"""Finders for an assignment in two variables whose statement fixes no name or signature."""

from grader.binding.free.descent_finder import DescentFinder
from grader.binding.free.formula_finder import FormulaFinder, FreeFormula
from grader.binding.free.probes import Probes
from grader.binding.free.solver import Descent, FreeSolver

__all__ = ["Descent", "DescentFinder", "FormulaFinder", "FreeFormula", "FreeSolver", "Probes"]
