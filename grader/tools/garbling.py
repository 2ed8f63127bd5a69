"""Solutions that return nonsense, to show that no check can be made to crash."""

from collections.abc import Iterable

# What each number, or each array of numbers, becomes.
_GARBLES = {
    "None": "None",
    "NaN": "numbers * float('nan')",
    "zeros": "numbers * 0",
    "huge numbers": "numbers * -1e300",
    "shifted numbers": "numbers + 1000",
    "a shorter array": "numbers[:-1] if numbers.ndim else numbers - 1",
    "a single row": "numbers[:1] if numbers.ndim else numbers",
    "an empty array": "numbers[:0] if numbers.ndim else numbers",
}
_WRAPPER = """

import functools as _functools
import numpy as _numpy


def _garble(value):
    if isinstance(value, dict):
        return {{key: _garble(item) for key, item in value.items()}}
    if isinstance(value, tuple):
        return tuple(map(_garble, value))
    try:
        numbers = _numpy.asarray(value) * 1
    except (TypeError, ValueError):
        return "nonsense"
    return {garble}


def _garbled(function):
    return _functools.wraps(function)(lambda *given, **named: _garble(function(*given, **named)))

"""


def garbled_solutions(solution: str, functions: Iterable[str]) -> dict[str, str]:
    for function in functions:
        solution = solution.replace(f"\ndef {function}(", f"\n@_garbled\ndef {function}(")
    future = "from __future__ import annotations\n"
    header = future if future in solution else ""
    return {
        name: header + _WRAPPER.format(garble=garble) + solution.replace(future, "")
        for name, garble in _GARBLES.items()
    }
