"""The judge's functions of a point as a student's code calls them, and the record of those calls."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

import numpy as np

from grader.binding.calling import Asker
from grader.sandbox.protocol.contract import Reply
from reference.problems.base import Matrix, Vector

Field = Callable[[Vector], Any]
Packed = Callable[[bytes], bytes]

# Only their values are remembered: an author's own function may add noise, or count its calls.
_PURE_MODULES = ("reference.problems.formula", "reference.problems.quadratics")
_MOST_REMEMBERED = 10_000  # points, for each function


@dataclass(kw_only=True)
class Trace:
    fields: dict[str, Field]  # by role
    shapes: list[tuple[int, ...]]  # of their answers
    size: int  # of a point
    evaluated: dict[str, list[bytes]] = field(init=False)  # by role, the packed points
    as_argument: set[str] = field(default_factory=set)
    as_global: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.evaluated = {name: [] for name in self.fields}

    @property
    def evaluations(self) -> int:
        return sum(map(len, self.evaluated.values()))

    def asked(self, role: str) -> Matrix:
        return unpacked(self.evaluated.get(role, []), self.size)

    def follow(self, asker: Asker, job: dict[str, Any], budget: int, others: Sequence[Any] = ()) -> Reply:
        """`others` are functions that are not packed; their numbers come after four times the fields'."""
        functions = tuple(self.fields.values())
        values, pure = (_kept if all(map(_is_pure, functions)) else _packed)(functions, tuple(self.shapes))
        numbers = asker.inventory.findings.setdefault("pure functions", {})
        job = job | {
            "pure": [each and numbers.setdefault(each, len(numbers)) for each in pure],
            "shapes": [list(shape) for shape in self.shapes],
            "size": self.size,
        }
        uses = [(name, used) for used in (self.as_argument, self.as_global) for name in self.fields] * 2
        answers = [partial(self._answer, *use, value) for use, value in zip(uses, values, strict=True)]
        return asker.ask(job, [*answers, *others], budget)

    def _answer(self, name: str, used: set[str], value: Packed, point: Any = None, *more: Any) -> bytes:
        if more or type(point) is not bytes or len(point) != 8 * self.size:
            point = np.full(self.size, np.nan).tobytes()  # only a forged message can hold anything else
        self.evaluated[name].append(point)
        used.add(name)
        return value(point)


def unpacked(points: list[bytes], size: int) -> Matrix:
    return np.frombuffer(bytearray().join(points)).reshape(-1, max(size, 1))


class _Memory(dict[bytes, bytes]):
    """The whole class gets the same cases, so nine points in ten have been asked for before."""

    def __init__(self, *parts: Packed) -> None:
        self._parts = parts

    def __missing__(self, point: bytes) -> bytes:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        self[point] = answer = b"".join([part(point) for part in self._parts])
        return answer


def _packed(
    functions: tuple[Field, ...], shapes: tuple[tuple[int, ...], ...]
) -> tuple[list[Packed], list[Field | None]]:
    """In the order that `guest.calling.values` expects; and the functions, or None for one not known pure."""
    pure = [each if _is_pure(each) else None for each in functions]
    packers = [partial(_pack, each, shape) for each, shape in zip(functions, shapes, strict=True)]
    alone = [_Memory(each).__getitem__ if known else each for each, known in zip(packers, pure, strict=True)]
    ahead = [
        _Memory(*alone[place : place + 2]).__getitem__ if all(pure[place : place + 2]) else alone[place]
        for place in range(len(functions))
    ]
    return alone * 2 + ahead * 2, pure


_kept = lru_cache(maxsize=32)(_packed)


def _is_pure(function: Field) -> bool:
    # Not `__module__`, which `functools.wraps` lends to a wrapper.
    return getattr(function, "__globals__", {}).get("__name__") in _PURE_MODULES


def _pack(function: Field, shape: tuple[int, ...], point: bytes) -> bytes:
    try:
        return np.asarray(function(np.frombuffer(point).copy()), float).tobytes()
    except (ArithmeticError, ValueError):  # far from where the check meant it to be evaluated
        return np.full(shape, np.nan).tobytes()
