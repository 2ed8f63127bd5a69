"""The small values that the student's top level left in its variables."""

from typing import Any

import numpy as np

from grader.sandbox.guest.calling.plain import plain
from grader.sandbox.guest.history import History

_MOST_NAMES, _MOST_VALUES = 400, 8


def top_values(history: History, wanted: str) -> dict[str, list[Any]]:
    """By name, its last few values, the present one last. Only `wanted` may hold other than numbers."""
    found: dict[str, list[Any]] = {}
    for namespace in history.namespaces.values():
        for name in [*list(namespace)[-_MOST_NAMES:], wanted]:
            if name == wanted and name in namespace:
                found[name] = [plain(each) for each in history.values_of(namespace, name)[-_MOST_VALUES:]]
            elif isinstance(name, str) and _is_small(value := namespace.get(name)):
                found[name] = [plain(value)]
    return found


def _is_small(value: object) -> bool:
    if isinstance(value, list | tuple):
        return len(value) <= 200 and all(isinstance(item, int | float | np.number) for item in value)
    if isinstance(value, np.ndarray):
        return value.size <= 200 and value.dtype.kind in "iuf"
    return isinstance(value, int | float | np.number)
