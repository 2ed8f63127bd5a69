"""One call of a solver under a layout, and what the judge saw of it."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise
from operator import eq
from typing import Any

import numpy as np

from grader.author.case import OutOfTime
from grader.binding.exact import Asker, Returned, read_reply
from grader.binding.free.examples import role_of
from grader.binding.free.formulas import F, Formula, G, H, arguments_job
from grader.binding.free.layouts import CANVAS, FUNCTIONS, Layout, Slot
from grader.binding.free.probes import Array
from grader.binding.free.trace import Trace, unpacked
from grader.binding.inventory import Candidate, Inventory, Parameter
from grader.sandbox.protocol.contract import Failure
from reference.problems.base import Problem

_QUANTITIES = {"f": F, "gradient": G, "hessian": H, "both": F + G}
_MINIMISERS = [
    *(f"scipy.optimize.{name}" for name in ("minimize", "fsolve", "root", "newton", "newton_krylov")),
    *(f"scipy.optimize.{name}" for name in ("least_squares", "basinhopping", "differential_evolution")),
    *(f"scipy.optimize.fmin{kind}" for kind in ("", "_bfgs", "_cg", "_ncg", "_powell", "_l_bfgs_b", "_tnc")),
]


@dataclass(frozen=True)
class Settings:
    problem: Problem
    start: tuple[float, float]
    step: float
    tolerance: float
    cap: int


@dataclass(kw_only=True)
class Trial(Trace):
    settings: Settings
    is_followed: bool = True
    returned: Returned = field(default_factory=Returned)
    failure: Failure | None = None
    gave_up: bool = False  # it raised an exception of its own accord
    output: str = ""
    tree: dict[str, Any] | None = None  # its result as `leaves` sees it, once that is worked out

    @cached_property
    def points(self) -> Array:
        """The successive points at which it asked for a derivative."""
        gradients, hessians = self.evaluated[1:] if self.is_followed else ([], [])
        seen = distinct(unpacked([point for point, _ in groupby(gradients)]))
        if len(seen) < 2 and len(hessians) > len(seen):
            seen = distinct(unpacked(hessians))
        return _whole_steps(_forwards(seen))

    @property
    def is_traced(self) -> bool:
        return len(self.points) > 0


def distinct(points: Array) -> Array:
    """Without immediate repeats."""
    firsts = points[:, 0].tolist()
    if not any(map(eq, firsts, firsts[1:])) and not math.isnan(sum(firsts)):
        return points
    pairs, is_nan = points[1:] == points[:-1], points != points
    repeated = (pairs | (is_nan[1:] & is_nan[:-1])).all(axis=1)
    return np.concatenate([points[:1], points[1:][~repeated]]) if repeated.any() else points


def _forwards(points: Array) -> Array:
    """A solver that compares each point with the one before is seen going back and forth."""
    if len(points) < 4 or points[:2].tolist() != points[2:4].tolist():
        return points
    return np.asarray(points[np.sort(np.unique(points, axis=0, return_index=True)[1])])


def _whole_steps(points: Array) -> Array:
    """A solver that moves x1 and then x2 is also seen half way through each step."""
    moved = [(a[0] != b[0], a[1] != b[1]) for a, b in pairwise(points[:5].tolist())]
    one_at_a_time = moved and all(x != y for x, y in moved) and all(a != b for a, b in pairwise(moved))
    return points[::2] if one_at_a_time else points


class Caller:
    def __init__(self, inventory: Inventory, candidate: Candidate, formulas: list[Formula]) -> None:
        self.inventory, self.candidate = inventory, candidate
        self.asker = Asker(inventory, candidate)
        self._redirects = [
            each.as_redirect() for each in formulas if each.candidate.index in candidate.reaches
        ]
        # The student's own derivatives show in which form their solver expects an answer.
        ranked = sorted(formulas, key=lambda each: (each.likeness, each.candidate.index))
        working = [each for each in ranked if not each.failure]
        self._models = {role_of(each): each for each in working if not each.candidate.foreign}
        self._symbolic = {role_of(each): each.candidate.index for each in working if each.candidate.foreign}

    def run(self, layout: Layout, settings: Settings, budget: int, watch: bool = False) -> Trial:
        trial = Trial(settings=settings, is_followed=layout.is_followed)
        job = self._job(layout, settings) | {"watch": _MINIMISERS if watch else []}
        reply = trial.follow(self.asker, job, settings.problem, budget)
        trial.returned, trial.failure = read_reply(reply)
        trial.output = reply.output
        if trial.failure and trial.failure.kind == "total":
            raise OutOfTime
        if trial.failure and trial.failure.kind in ("exception", "exit") and trial.is_traced:
            trial.gave_up = trial.failure.exception == "SystemExit" or self.inventory.sources.is_raise(
                trial.failure.where
            )
            trial.failure = None if trial.gave_up else trial.failure
        return trial

    def _job(self, layout: Layout, settings: Settings) -> dict[str, Any]:
        values = {slot: self._value(role, layout, settings) for slot, role in layout.roles.items()}
        values |= {
            slot: {"canvas": None} if value is CANVAS else {"value": value}
            for slot, value in layout.fixed.items()
        }
        arguments: dict[Parameter, dict[str, Any]] = {}
        for slot, value in values.items():
            if slot.parameter and "." in slot.name:
                arguments.setdefault(slot.parameter, {"fields": {}})["fields"][
                    slot.name.partition(".")[2]
                ] = value
            elif slot.parameter:
                arguments[slot.parameter] = value
        places = {parameter: place for place, parameter in enumerate(self.candidate.parameters)}
        return arguments_job(sorted(arguments.items(), key=lambda item: places.get(item[0], 0))) | {
            "settings": {slot.name: value for slot, value in values.items() if _is_global(slot)},
            "literals": [
                [slot.literal, value["value"]] for slot, value in values.items() if slot.literal is not None
            ],
            "redirects": self._redirects,
        }

    def _value(self, role: str, layout: Layout, settings: Settings) -> dict[str, Any]:
        if layout.answer_form == "symbolic" and role in self._symbolic:
            return {"own": self._symbolic[role]}  # nothing of ours can stand in for a SymPy formula
        if role in FUNCTIONS:
            own = None if layout.answer_form else self._models.get(role)
            described = own.as_redirect() if own else {"quantities": list(_QUANTITIES.get(role, (role,)))}
            return {"formula": described | {"form": layout.answer_form}}
        if role == "start":
            return {"point": [layout.start_form, list(settings.start)]}
        return {"value": settings.start[role == "x2"] if role in ("x1", "x2") else getattr(settings, role)}


def _is_global(slot: Slot) -> bool:
    return slot.parameter is None and slot.literal is None
