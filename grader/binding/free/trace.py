"""The judge's f, ∇f and ∇²f as a student's code calls them, and the record of those calls."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

import numpy as np

from grader.binding.exact import Asker
from grader.binding.free.probes import Array
from grader.binding.inventory import Inventory
from grader.sandbox.contract import Reply
from reference.problems.base import Problem

_NOWHERE = np.full(2, np.nan).tobytes()


@dataclass
class Trace:
    # The packed points at which f, ∇f and ∇²f were evaluated.
    evaluated: tuple[list[bytes], list[bytes], list[bytes]] = field(default_factory=lambda: ([], [], []))
    used: set[int] = field(default_factory=set)  # 0 to 2 as arguments, 3 to 5 as globals

    @property
    def evaluations(self) -> int:
        return sum(map(len, self.evaluated))

    def follow(self, asker: Asker, job: dict[str, Any], problem: Problem, budget: int) -> Reply:
        functions = [
            partial(_answer, self.evaluated[index % 3], self.used, index, function)
            for index, function in enumerate((problem.f, problem.gradient, problem.hessian) * 2)
        ]
        return asker.ask(job | {"problem": _number_of(problem, asker.inventory)}, functions, budget)


def unpacked(points: list[bytes]) -> Array:
    return np.frombuffer(bytearray().join(points)).reshape(-1, 2)


def _number_of(problem: Problem, inventory: Inventory) -> int:
    numbers: dict[Problem, int] = inventory.findings.setdefault("problems", {})
    return numbers.setdefault(problem, len(numbers))


def _answer(
    points: list[bytes], used: set[int], index: int, function: Any, point: Any = None, *more: Any
) -> bytes:
    if more or type(point) is not bytes or len(point) != len(_NOWHERE):
        point = _NOWHERE  # only a forged message can hold anything else
    points.append(point)
    used.add(index)
    return _packed_value(function, point)


@lru_cache(maxsize=1 << 14)
def _packed_value(function: Callable[[Array], Any], point: bytes) -> bytes:
    """The whole class gets the same cases, so nine points in ten have been asked for before."""
    return np.asarray(function(np.frombuffer(point).copy()), float).tobytes()
