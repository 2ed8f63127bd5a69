"""Addresses the numbers, flags and words inside a result of any shape, or inside printed text."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from grader.binding.inputs.trial import Trial

# A key goes down the tree: a dict's key, a list's index, or one of these for a whole series.
Key = tuple[str | int | slice, ...]
EACH = slice(None)
RETURNED, ATTRIBUTES, TEXT = "returned", "attributes", "text"
_NUMBER = re.compile(r"(?<![\w.])[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?![\w])|\bnan\b|-?\binf\b")
_LONGEST_RECORD, _DEEPEST, _MOST_LINES = 12, 5, 60
_SAMPLE = _LONGEST_RECORD + 1  # enough of an array to show its keys


def tree_of(trial: Trial, with_text: bool = True) -> dict[str, Any]:
    trial.tree = trial.tree or {
        RETURNED: _listed(trial.returned.value, trial.size),
        ATTRIBUTES: _listed(trial.returned.attributes, trial.size),
    }
    if with_text and TEXT not in trial.tree:
        trial.tree[TEXT] = numbers_by_line(lines_of(trial))
    return trial.tree


def lines_of(trial: Trial) -> list[str]:
    """What it printed, then the sentences that it returned."""
    value = trial.returned.value
    items = value if isinstance(value, list) else list(value.values()) if isinstance(value, dict) else [value]
    words = [item for item in items[:_LONGEST_RECORD] if isinstance(item, str)]
    return "\n".join([trial.output, *words]).splitlines()[-_MOST_LINES:]


def _listed(value: Any, size: int) -> Any:
    """Points become lists whatever their shape, and a history has one row a point."""
    if isinstance(value, np.ndarray):
        if value.size == 1 and value.ndim != 1 and size > 1:
            return value.item()
        if value.size <= size or value.dtype != np.float64:
            return (value.ravel() if value.size == size else value).tolist()
        if value.ndim > 2 and size > 1:
            value = value.squeeze()
        return value.reshape(len(value), -1) if value.ndim > 2 else value
    if isinstance(value, dict):
        items = {key: _listed(item, size) for key, item in value.items()}
        return [*items.values()] if len(value) > 2 and all(key.isdigit() for key in value) else items
    return [_listed(item, size) for item in value] if isinstance(value, list) else value


def numbers_by_line(lines: list[str]) -> dict[str, list[str]]:
    """By the line's words. A line that repeats is a log, which follows no convention."""
    found = [("".join(_NUMBER.sub("#", line).split()), _NUMBER.findall(line)) for line in lines]
    repeats = Counter(pattern for pattern, _ in found)
    return {pattern: numbers for pattern, numbers in found if numbers and repeats[pattern] == 1}


def keys_in(
    node: Any, key: Key = (), last_record: bool = False, size: int = 0, width: int = 0
) -> Iterator[Key]:
    """A list of `width` items, by default `size`, may be a point however long it is."""
    width = width or size
    if len(key) > _DEEPEST:
        return
    if isinstance(node, np.ndarray):
        kept = [length if length == width else _SAMPLE for length in node.shape]
        node = node[: kept[0], ...].tolist() if node.ndim == 1 else node[:_SAMPLE, : kept[1]].tolist()
    if isinstance(node, dict):
        for name, item in list(node.items())[:_MOST_LINES]:
            yield from keys_in(item, (*key, name), last_record, size, width)
    elif isinstance(node, list):
        is_long_series = len(node) > _LONGEST_RECORD and len(node) != width
        for index, item in enumerate(() if is_long_series else node):
            yield from keys_in(item, (*key, index), last_record, size, width)
        if len(node) > 1 and not is_series(key) and key[0] != TEXT:
            yield from keys_in(node[len(node) // 2], (*key, EACH), width=width)
            if last_record and isinstance(node[-1], list | dict) and type(node[0]) is type(node[-1]):
                yield from keys_in(node[-1], (*key, -1), width=width)
            yield from ((*key, slice(axis, None, size)) for axis in range(size) if isinstance(node[0], float))
    elif node is not None:
        yield key


def is_series(key: Key) -> bool:
    return any(isinstance(step, slice) for step in key)


def fetch(node: Any, key: Key) -> Any:
    for depth, step in enumerate(key):
        if isinstance(node, np.ndarray):
            return _entry(node, key[depth:])
        if isinstance(step, slice):
            return [fetch(item, key[depth + 1 :]) for item in node[step]] if isinstance(node, list) else None
        if isinstance(node, dict):
            node = node.get(step)
        elif isinstance(node, list) and isinstance(step, int) and -len(node) <= step < len(node):
            node = node[step]
        elif not (isinstance(node, float) and step == 0):  # a point of one coordinate
            return None
    if isinstance(node, np.ndarray) and node.size == 1:
        return node.item()
    return node[0] if isinstance(node, list) and len(node) == 1 else node


def _entry(array: np.ndarray, key: Key) -> Any:
    try:
        found = array[key]  # type: ignore[index]
    except IndexError:
        return None
    return found.item() if found.ndim == 0 else found


def number_at(tree: dict[str, Any], key: Key) -> float | None:
    value = fetch(tree, key)
    if key[0] == TEXT and isinstance(value, str):
        return float(value)
    return float(value) if type(value) in (int, float) else None


def precision_at(tree: dict[str, Any], key: Key) -> float:
    """Half the last digit of a printed number."""
    value = fetch(tree, key)
    if key[0] != TEXT or not isinstance(value, str):
        return 0.0
    mantissa, _, exponent = value.lower().partition("e")
    return 0.51 * 10.0 ** (max(min(int(exponent[:5] or 0), 99), -99) - len(mantissa.partition(".")[2][:99]))


def series_at(tree: dict[str, Any], key: Key) -> np.ndarray | None:
    values = fetch(tree, key)
    if isinstance(values, np.ndarray):
        return values if values.ndim == 1 and len(values) else None
    if (
        not isinstance(values, list)
        or all(value is None for value in values)
        or not all(type(value) in (int, float, type(None)) for value in values)
    ):
        return None
    return np.array(values, float)
