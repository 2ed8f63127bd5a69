"""Describes a value of the student's own, as a clue to what it is for."""

from typing import Any

import numpy as np

from grader.sandbox.guest.calling.forms import form_of
from grader.sandbox.guest.calling.targets import Target, code_behind, methods_of

_MOST_NUMBERS, _LONGEST_WORD = 12, 100


def is_number(value: object) -> bool:
    return type(value) is float or (type(value) is int and abs(value) < 2**62)


def example_of(value: Any, targets: list[Target]) -> dict[str, Any]:
    if isinstance(value, np.generic):
        value = value.item()
    if value is None:
        return {"kind": "none"}
    if isinstance(value, bool) or (isinstance(value, str) and len(value) < _LONGEST_WORD):
        return {"kind": "flag" if isinstance(value, bool) else "word", "value": value}
    if is_number(value):
        return {"kind": "number", "value": value}
    if isinstance(value, list | tuple | set | np.ndarray) and (array := _array(value)) is not None:
        numbers = array.ravel().tolist() if array.size <= _MOST_NUMBERS else []
        return {"kind": "array", "shape": list(array.shape), "form": form_of(value), "numbers": numbers}
    code = code_behind(value)
    same = (
        index
        for index, each in enumerate(targets)
        if each.definition.value is value or (code is not None and each.function is code)
    )
    target = next(same, None)
    is_wrapper = set(methods_of(type(value))) <= {"__init__", "__call__"}
    is_function = target is not None or (callable(value) and is_wrapper)
    return {"kind": "function", "target": target} if is_function else {"kind": "object"}


def answer_of(value: Any) -> list[dict[str, Any]]:
    """What a function returned: one example, or one for each item if they are not of one shape."""
    whole = example_of(value, [])
    is_mixed = whole["kind"] == "object" and isinstance(value, tuple | list) and len(value) < 6
    return [example_of(item, []) for item in value] if is_mixed else [whole]


def _array(value: Any) -> np.ndarray | None:
    try:
        array = np.asarray(sorted(value) if isinstance(value, set) else value)
    except (TypeError, ValueError):
        return None
    return np.asarray(array, float) if array.dtype.kind in "iuf" else None
