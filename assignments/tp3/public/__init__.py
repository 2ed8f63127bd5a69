"""The tasks, and the statement's J with the public cases that go with it."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from grader.author import Parameters, Task
from grader.author.free_form import DescentFinder, FormulaFinder, Probes
from reference.problems.base import Matrix, Problem
from reference.problems.formula import from_formula


@dataclass(frozen=True)
class Sheet(Probes):
    box: float
    descent: Matrix  # the reference's fixed steps from `start`
    newton: Matrix  # its Newton steps from `near`

    @cached_property
    def threshold(self) -> float:
        """2/λmax at the minimum."""
        return float(2 / np.linalg.eigvalsh(self.problem.hessian(np.array(self.minimum)))[-1])


@lru_cache(maxsize=256)
def formula(text: str) -> Problem:
    return from_formula(text, ("x1", "x2"))


_sheets: dict[tuple[str, float], Sheet] = {}


def sheet_of(parameters: Parameters) -> Sheet:
    key = (parameters["J"], parameters["box"])  # all the rest follows from these
    if key not in _sheets:
        _sheets[key] = _read_sheet(parameters)
    return _sheets[key]


def _read_sheet(parameters: Parameters) -> Sheet:
    start, near, minimum = (tuple(parameters[name]) for name in ("start", "near", "minimum"))
    return Sheet(
        formula(parameters["J"]),
        start,
        near,
        minimum,
        parameters["step"],
        parameters["cap"],
        parameters["box"],
        np.array(parameters["descent"]),
        np.array(parameters["newton"]),
    )


objective = Task("objective", finder=lambda parameters: FormulaFinder(0, sheet_of(parameters)))
gradient = Task("gradient", finder=lambda parameters: FormulaFinder(1, sheet_of(parameters)))
hessian = Task("hessian", finder=lambda parameters: FormulaFinder(2, sheet_of(parameters)))
fixed_step = Task("fixed_step", finder=lambda parameters: DescentFinder("fixed", sheet_of(parameters)))
adaptive_step = Task(
    "adaptive_step", finder=lambda parameters: DescentFinder("adaptive", sheet_of(parameters))
)
newton = Task("newton", finder=lambda parameters: DescentFinder("newton", sheet_of(parameters)))
hybrid = Task("hybrid", finder=lambda parameters: DescentFinder("hybrid", sheet_of(parameters)))
