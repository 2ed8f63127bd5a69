"""Finders for an assignment of one's own whose statement fixes no name or signature.

They serve the descent methods of the catalogue, under the names that they were first given.
"""

import importlib
from dataclasses import dataclass
from functools import cache, cached_property
from types import ModuleType

import numpy as np
from numpy.typing import ArrayLike

from grader.author.roles import Probe
from grader.binding.binder import Binder, Wanted
from grader.binding.candidates.inventory import Inventory
from grader.binding.formula_finder import FreeFormula, ProblemFinder
from grader.binding.given import GivenBinding
from grader.binding.iterations import Descent, Iterative
from grader.binding.outcome import Bound, Unbound
from grader.labs.catalogue import BUILT_IN, new_package
from reference.problems.base import Problem

__all__ = ["Descent", "DescentFinder", "FormulaFinder", "FreeFormula", "FreeSolver", "Probes"]


@dataclass(frozen=True)
class Probes:
    """The public cases on which bindings are chosen."""

    problem: Problem  # the statement's, so that a solver with a formula of its own behaves as the others do
    start: tuple[float, ...]  # gradient descent converges from here; best where the Hessian is indefinite
    near: tuple[float, ...]  # a second-order method converges from here to `minimum`
    minimum: tuple[float, ...]
    step: float  # small enough to converge from anywhere
    cap: int  # ample for that step

    @cached_property
    def probe(self) -> Probe:
        problem = self.problem
        fields = {"f": problem.f, "gradient": problem.gradient, "hessian": problem.hessian}
        return Probe(
            fields | {"start": tuple(self.start), "step": self.step, "tolerance": 1e-9, "cap": 2},
            others={"step": self.step / 2, "tolerance": 1e-2, "cap": 4},
            converging={"start": tuple(self.near), "tolerance": 1e-7, "cap": self.cap},
            minimum=tuple(self.minimum),
            problem=problem,
        )


class FreeSolver(Iterative):
    def run(
        self,
        problem: Problem,
        start: ArrayLike,
        *,
        step: float,
        tolerance: float,
        cap: int,
        budget: int = 4000,
        may_fail: bool = False,
    ) -> Descent:
        """A crash or a time-out fails the check, unless `may_fail` leaves it to `Descent.must_finish`."""
        return self.iterate(
            f=problem.f,
            gradient=problem.gradient,
            hessian=problem.hessian,
            start=tuple(np.asarray(start).tolist()),
            step=float(step),
            tolerance=float(tolerance),
            cap=int(cap),
            budget=budget,
            may_fail=may_fail,
        )


@dataclass(frozen=True)
class FormulaFinder:
    order: int  # 0 for the objective, 1 for the gradient, 2 for the Hessian
    probes: Probes

    def find(self, inventory: Inventory, given: GivenBinding | None) -> list[Bound] | Unbound:
        return ProblemFinder(self.order, self.probes.probe).find(inventory, given)


@dataclass(frozen=True)
class DescentFinder:
    kind: str  # a key of the catalogue's `descent.methods.NAMES`
    probes: Probes

    def find(self, inventory: Inventory, given: GivenBinding | None) -> list[Bound] | Unbound:
        methods = _descent_methods()
        interface = inventory.findings.setdefault("descent", methods.descent_interface(self.probes.probe))
        algorithm = methods.descent_method(self.kind, self.kind, interface)
        found = Binder(inventory, {self.kind: Wanted(algorithm)}, {}).find(self.kind, given)
        assert isinstance(found, list | Unbound)
        return found


@cache
def _descent_methods() -> ModuleType:
    return importlib.import_module(f"{new_package([BUILT_IN])}.shared.descent.methods")
