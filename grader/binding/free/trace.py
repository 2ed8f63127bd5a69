"""The judge's f, ∇f and ∇²f as a student's code calls them, and the record of those calls."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

import numpy as np

from grader.binding.exact import Asker
from grader.binding.free.probes import Array
from grader.sandbox.protocol.contract import Reply
from reference.problems.base import Problem

Function = Callable[[Array], Any]
Packed = Callable[[bytes], bytes]

_NOWHERE = np.full(2, np.nan).tobytes()
# Only their values are remembered: an author's own function may add noise, or count its calls.
_PURE_MODULES = ("reference.problems.formula", "reference.problems.quadratics")
_MOST_REMEMBERED = 10_000  # points, for each function


@dataclass
class Trace:
    # The packed points at which f, ∇f and ∇²f were evaluated.
    evaluated: tuple[list[bytes], list[bytes], list[bytes]] = field(default_factory=lambda: ([], [], []))
    used: set[int] = field(default_factory=set)  # 0 to 2 as arguments, 3 to 5 as globals

    @property
    def evaluations(self) -> int:
        return sum(map(len, self.evaluated))

    def follow(self, asker: Asker, job: dict[str, Any], problem: Problem, budget: int) -> Reply:
        values, pure = _packed_functions(problem)
        numbers = asker.inventory.findings.setdefault("pure functions", {})
        job = job | {"pure": [each and numbers.setdefault(each, len(numbers)) for each in pure]}
        return asker.ask(job, [partial(self._answer, *each) for each in enumerate(values)], budget)

    def _answer(self, index: int, value: Packed, point: Any = None, *more: Any) -> bytes:
        if more or type(point) is not bytes or len(point) != len(_NOWHERE):
            point = _NOWHERE  # only a forged message can hold anything else
        self.evaluated[index % 3].append(point)
        self.used.add(index % 6)
        return value(point)


def unpacked(points: list[bytes]) -> Array:
    return np.frombuffer(bytearray().join(points)).reshape(-1, 2)


class _Memory(dict[bytes, bytes]):
    """The whole class gets the same cases, so nine points in ten have been asked for before."""

    def __init__(self, *parts: Packed) -> None:
        self._parts = parts

    def __missing__(self, point: bytes) -> bytes:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        self[point] = answer = b"".join([part(point) for part in self._parts])
        return answer


@lru_cache(maxsize=32)
def _packed_functions(problem: Problem) -> tuple[list[Packed], list[Function | None]]:
    """In the order that `guest.calling.values` expects; and f, ∇f and ∇²f, or None for one not known pure."""
    own = (problem.f, problem.gradient, problem.hessian)
    pure = [each if _is_pure(each) else None for each in own]
    alone = [
        _Memory(partial(_pack, each)).__getitem__ if _is_pure(each) else partial(_pack, each) for each in own
    ]
    ahead = [
        _Memory(*alone[order : order + 2]).__getitem__ if all(pure[order : order + 2]) else alone[order]
        for order in range(3)
    ]
    return alone * 2 + ahead * 2, pure


def _is_pure(function: Function) -> bool:
    # Not `__module__`, which `functools.wraps` lends to a wrapper.
    return getattr(function, "__globals__", {}).get("__name__") in _PURE_MODULES


def _pack(function: Function, point: bytes) -> bytes:
    return np.asarray(function(np.frombuffer(point).copy()), float).tobytes()
