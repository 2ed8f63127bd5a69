"""The statement's J, with the public cases that go with it."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from grader.author import Parameters, ask_review
from grader.author.catalogue import Probe
from grader.author.free_form import FreeSolver, Probes
from reference.problems.base import Matrix, Problem
from reference.problems.formula import from_formula

from .methods import descent_interface


@dataclass(frozen=True)
class Sheet(Probes):
    """`problem` is J or, if J cannot show how the methods behave, a stand-in with as many variables."""

    stated: Problem  # J
    is_stand_in: bool
    opening: dict[
        str, Any
    ]  # with a stand-in: a `start` and a `step` for the first moves on J, if there are any
    box: float
    descent: Matrix  # the reference's fixed steps from `start`
    newton: Matrix  # its Newton steps from `near`

    @property
    def size(self) -> int:
        return len(self.minimum)

    @cached_property
    def probe(self) -> Probe:
        return replace(super().probe, problem=self.stated)

    def require_watched(self, solver: FreeSolver, *functions: str) -> None:
        """Code with J's formulas written into it would be judged on a problem that it does not solve."""
        if self.is_stand_in and not solver.is_watched(*functions):
            ask_review("tied-to-its-function")

    @cached_property
    def threshold(self) -> float:
        """2/λmax at the minimum."""
        return float(2 / np.linalg.eigvalsh(self.problem.hessian(np.array(self.minimum)))[-1])


@lru_cache(maxsize=256)
def formula(text: str, size: int = 2) -> Problem:
    return from_formula(text, variables(size))


def variables(size: int) -> list[str]:
    return [f"x{place}" for place in range(1, size + 1)]


_sheets: dict[tuple[object, ...], Sheet] = {}


def sheet_of(parameters: Parameters) -> Sheet:
    key = tuple(map(parameters.get, ("J", "box", "n", "is_stated")))  # all the rest follows from these
    if key not in _sheets:
        _sheets[key] = _read_sheet(parameters)
    return _sheets[key]


def _read_sheet(parameters: Parameters) -> Sheet:
    start, near, minimum = (tuple(parameters[name]) for name in ("start", "near", "minimum"))
    return Sheet(
        formula(parameters.get("stand_in") or parameters["J"], len(start)),
        start,
        near,
        minimum,
        parameters["step"],
        parameters["cap"],
        formula(parameters["J"], len(start)),
        bool(parameters.get("stand_in")),
        parameters.get("opening", {}),
        parameters["box"],
        np.array(parameters["descent"]),
        np.array(parameters["newton"]),
    )


def probe_of(parameters: Parameters) -> Probe:
    return sheet_of(parameters).probe


DESCENT = descent_interface(probe_of)
