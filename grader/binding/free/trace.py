"""The judge's f, ∇f and ∇²f as a student's code calls them, and the record of those calls."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

import numpy as np

from grader.binding.exact import Asker
from grader.binding.free.probes import Array
from grader.sandbox.contract import Reply
from reference.problems.base import Problem

Function = Callable[[Array], Any]
_NOWHERE = np.full(2, np.nan).tobytes()
# Only their values are remembered: an author's own function may add noise, or count its calls.
_PURE_MODULES = ("reference.problems.formula", "reference.problems.quadratics")


@dataclass
class Trace:
    # The packed points at which f, ∇f and ∇²f were evaluated.
    evaluated: tuple[list[bytes], list[bytes], list[bytes]] = field(default_factory=lambda: ([], [], []))
    used: set[int] = field(default_factory=set)  # 0 to 2 as arguments, 3 to 5 as globals

    @property
    def evaluations(self) -> int:
        return sum(map(len, self.evaluated))

    def follow(self, asker: Asker, job: dict[str, Any], problem: Problem, budget: int) -> Reply:
        """The functions are numbered as `guest.calling.values` expects."""
        own = (problem.f, problem.gradient, problem.hessian)
        known: dict[Function, int] = asker.inventory.findings.setdefault("pure functions", {})
        pure = [known.setdefault(each, len(known)) if _is_pure(each) else None for each in own]
        alone = [partial(_packed if pure[order] is None else _remembered, own[order]) for order in range(3)]
        ahead = [
            alone[order] if None in pure[order : order + 2] else partial(_remembered, *own[order : order + 2])
            for order in range(3)
        ]
        functions = [
            partial(_answer, self.evaluated[index % 3], self.used, index % 6, value)
            for index, value in enumerate(alone * 2 + ahead * 2)
        ]
        return asker.ask(job | {"pure": pure}, functions, budget)


def unpacked(points: list[bytes]) -> Array:
    return np.frombuffer(bytearray().join(points)).reshape(-1, 2)


def _is_pure(function: Function) -> bool:
    # Not `__module__`, which `functools.wraps` lends to a wrapper.
    return getattr(function, "__globals__", {}).get("__name__") in _PURE_MODULES


def _answer(
    points: list[bytes], used: set[int], index: int, value: Any, point: Any = None, *more: Any
) -> Any:
    if more or type(point) is not bytes or len(point) != len(_NOWHERE):
        point = _NOWHERE  # only a forged message can hold anything else
    points.append(point)
    used.add(index)
    return value(point)


def _packed(function: Function, point: bytes) -> bytes:
    return np.asarray(function(np.frombuffer(point).copy()), float).tobytes()


@lru_cache(maxsize=1 << 15)
def _remembered(*functions_then_point: Any) -> bytes:
    """The whole class gets the same cases, so nine points in ten have been asked for before."""
    *functions, point = functions_then_point
    return b"".join([_packed(function, point) for function in functions])
