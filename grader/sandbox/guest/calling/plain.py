"""Turns whatever a student's function gives into plain data, keeping its layout."""

import enum
import numbers
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

import numpy as np

_DEEPEST, _MOST_ITEMS, _MOST_FIELDS, _LONGEST_TEXT, _LARGEST_ARRAY = 6, 20_000, 60, 4000, 300_000
_WIRE_TYPES = {"b": np.bool_, "i": np.int64, "u": np.int64, "f": np.float64, "c": np.complex128}
_AS_IS = frozenset({type(None), bool, float, complex})
_FLOATS = frozenset({float, np.float64})
_FLOAT = np.dtype(np.float64)


def plain(value: Any, depth: int = 0) -> Any:
    kind = type(value)
    if kind in _AS_IS or (kind is int and abs(value) < 2**63):
        return value
    if kind is np.float64:
        return float(value)
    if (kind is tuple or kind is list) and depth <= _DEEPEST:
        return _sequence(value[:_MOST_ITEMS], depth + 1)
    if isinstance(value, np.ndarray):
        return _array(value, depth)
    if isinstance(value, enum.Enum):
        return value.name
    if isinstance(value, np.generic) and value.dtype.kind in _WIRE_TYPES:
        return _WIRE_TYPES[value.dtype.kind](value).item()
    if isinstance(value, numbers.Integral):
        return int(value) if abs(int(value)) < 2**63 else float(max(min(int(value), 10**308), -(10**308)))
    if isinstance(value, str):
        return value[:_LONGEST_TEXT]
    if depth > _DEEPEST or callable(value):
        return None
    return _container(value, depth + 1)


def _array(array: np.ndarray, depth: int) -> Any:
    if array.size > _LARGEST_ARRAY:  # a history allocated far beyond its use
        array = array[tuple(slice(_MOST_ITEMS if n > 16 else None) for n in array.shape)]
    if array.size > _LARGEST_ARRAY:
        return None
    if array.ndim == 0 or array.dtype.kind not in _WIRE_TYPES:
        return plain(array.tolist(), depth + 1)
    return np.array(array, dtype=_WIRE_TYPES[array.dtype.kind])


def _container(value: Any, depth: int) -> Any:
    library = str(type(value).__module__).partition(".")[0]
    if hasattr(value, "_asdict"):
        value = value._asdict()
    elif library == "pandas" and hasattr(value, "columns"):
        value = {name: column.to_numpy() for name, column in value.items()}
    elif library == "pandas":
        value = value.to_dict() if value.index.dtype.kind not in "iu" else value.to_numpy()
        return plain(value, depth)
    elif library == "sympy" and hasattr(value, "tolist"):
        value = value.tolist()
    elif library == "scipy" and hasattr(value, "toarray"):
        return plain(value.toarray(), depth)
    if isinstance(value, Mapping):
        fields = islice(value.items(), _MOST_ITEMS)
        return {str(key)[:100]: plain(item, depth) for key, item in fields}
    if isinstance(value, set | frozenset):
        return sorted((plain(item, depth) for item in value), key=lambda item: (str(type(item)), item))
    if isinstance(value, list | tuple | range | deque | Iterator):
        return _sequence(list(islice(value, _MOST_ITEMS)), depth)
    if hasattr(value, "__float__"):
        try:
            return float(value)
        except (TypeError, ValueError):
            return str(value)[:_LONGEST_TEXT]
    return None if library == "matplotlib" else attributes(value, depth)


def _sequence(items: Sequence[Any], depth: int) -> Any:
    """Many floats, or many small arrays of one shape, cross the wire far faster as one array."""
    kinds = set(map(type, items))
    if len(items) < 5:
        return [*map(float, items)] if kinds <= _FLOATS else [plain(item, depth) for item in items]
    if kinds == {np.ndarray}:
        layouts = {(item.shape, item.dtype) for item in items}
        is_history = layouts == {(items[0].shape, _FLOAT)} and items[0].size * len(items) <= _LARGEST_ARRAY
    else:
        is_history = all(issubclass(kind, float) for kind in kinds)
    return np.array(items) if is_history else [plain(item, depth) for item in items]


def attributes(value: Any, depth: int = 0) -> dict[str, Any]:
    kind = type(value)
    properties = [name for name, member in vars(kind).items() if isinstance(member, property)]
    names = [*getattr(value, "__dict__", ()), *getattr(kind, "__slots__", ()), *properties]
    fields = {}
    for name in names[:_MOST_FIELDS]:
        try:
            fields[str(name)] = plain(getattr(value, name), depth + 1)
        except Exception:  # a property that cannot be computed is simply not a result
            continue
    return fields


def same(before: Any, after: Any) -> bool:
    """Whether an argument still holds what it was given."""
    if isinstance(before, list) and isinstance(after, list):
        return len(before) == len(after) and all(map(same, before, after))
    if isinstance(before, dict) and isinstance(after, dict):
        return before.keys() == after.keys() and all(same(item, after[key]) for key, item in before.items())
    if isinstance(before, np.ndarray) and isinstance(after, np.ndarray):
        return before.shape == after.shape and before.tobytes() == after.tobytes()
    return type(before) is type(after) and repr(before) == repr(after)


def numbers_in(value: Any, most: int | None = 400) -> np.ndarray:
    """All the real numbers of plain data, or the first and the last. Bytes hold packed numbers."""
    parts, loose, pending = [], [], [value]
    while pending:
        item = pending.pop()
        if isinstance(item, int | float) and not isinstance(item, bool):
            loose.append(item)
        elif isinstance(item, np.ndarray) and item.dtype.kind in "iufc":
            parts.append(item.real.ravel())
        elif isinstance(item, bytes) and not len(item) % _FLOAT.itemsize:
            parts.append(np.frombuffer(item))
        elif isinstance(item, list | tuple | dict):
            pending += item.values() if isinstance(item, dict) else item
    numbers = np.concatenate([np.array(loose, float), *parts])
    return (
        numbers
        if most is None or len(numbers) <= most
        else np.r_[numbers[: most // 2], numbers[-most // 2 :]]
    )
