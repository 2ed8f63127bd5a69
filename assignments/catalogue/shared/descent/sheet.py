"""The statement's J, with the public cases that go with it."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from grader.author import Parameters
from grader.author.catalogue import Probe
from grader.author.free_form import Probes
from reference.problems.base import Matrix, Problem
from reference.problems.formula import from_formula

from .methods import descent_interface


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


def probe_of(parameters: Parameters) -> Probe:
    return sheet_of(parameters).probe


DESCENT = descent_interface(probe_of)
