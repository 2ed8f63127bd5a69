"""Follows the variables of a solver that neither returns its path nor shows it by its calls."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import CodeType, FrameType
from typing import Any

import numpy as np

from grader.sandbox.guest.calling.reach import Reach, codes_of
from grader.sandbox.guest.calling.targets import is_students, loops

_MOST_LOOKS = 12_000
Series = dict[str, list[Any]]


@contextmanager
def following(reach: Reach, size: int, wanted: list[str]) -> Iterator[Series]:
    """Yields the successive values, from turn to turn of a loop, of numbers and of vectors of that size."""
    own = [function.__code__ for function in reach.functions if is_students(function)]
    codes = {code for each in own for code in codes_of(each) if code.co_name[0] != "<" and loops(code)}
    codes |= set(own) if reach.recursive else set()
    series: Series = {}
    looks, innermost = iter(range(_MOST_LOOKS)), dict[CodeType, FrameType]()

    def look(frame: FrameType) -> None:
        variables = dict(frame.f_locals)
        held = getattr(variables.get("self"), "__dict__", {})
        variables |= {f"self.{name}": value for name, value in held.items()}
        variables |= {name: space.get(name) for name, space in reach.assigned.items()}
        for name, value in variables.items():
            key = f"{frame.f_code.co_name}:{name}"
            if (not wanted or key in wanted) and (numbers := _numbers(value, size)) is not None:
                values = series.setdefault(key, [])
                values += [numbers] if not values or values[-1] != numbers else []

    def enter(frame: FrameType, *_: Any) -> Any:
        if frame.f_code not in codes or next(looks, None) is None:
            return None
        last, heads = frame.f_lasti, set[int]()
        innermost[frame.f_code] = frame
        if reach.recursive:
            look(frame)

        def step(frame: FrameType, event: str, _: Any) -> Any:
            nonlocal last
            if innermost[frame.f_code] is not frame:
                return None  # a recursion that unwinds would show its points backwards
            has_turned, last = frame.f_lasti <= last, frame.f_lasti
            is_new = frame.f_lineno not in heads and len(heads) < 40  # so as to see the start too
            heads.add(frame.f_lineno)
            if has_turned or event == "return":
                look(frame)
            elif is_new:
                first_values(frame)
            return step if not has_turned or next(looks, None) is not None else None

        return step

    def first_values(frame: FrameType) -> None:
        before = {key: len(values) for key, values in series.items()}
        look(frame)
        for key, values in series.items():
            del values[before.get(key, 1) :]

    sys.settrace(enter if size else None)
    try:
        yield series
    finally:
        sys.settrace(None)


def _numbers(value: Any, size: int) -> Any:
    if isinstance(value, float):
        return float(value)
    if isinstance(value, np.ndarray) and value.dtype.kind in "iuf":
        return np.asarray(value, float).ravel().tolist() if value.size == size else None
    if isinstance(value, list | tuple) and len(value) == size:
        return [*map(float, value)] if all(isinstance(item, int | float) for item in value) else None
    return None
