"""The forms in which students hold a point, a gradient or a Hessian."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

Rebuild = Callable[[Sequence[float]], Any]


def vector_as(form: str, vector: Any) -> Any:
    array = np.array(vector)
    match form:
        case "list":
            return array.tolist()
        case "tuple":
            return tuple(array.tolist())
        case "column":
            return array.reshape(-1, 1)
        case "matrix":
            return np.asmatrix(array).T
        case "row":
            return array.reshape(1, -1)
    return array


def form_of(value: Any) -> str:
    """The inverse of `vector_as`; empty for what is no vector."""
    if isinstance(value, np.matrix):
        return "matrix"
    if isinstance(value, np.ndarray) and value.ndim == 2:
        return "column" if value.shape[1] == 1 else "row" if len(value) == 1 else "array"
    return {list: "list", tuple: "tuple", np.ndarray: "array"}.get(type(value), "")


def flatten(value: Any) -> list[float]:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return [number for item in value for number in flatten(item)]
    numbers: list[float] = np.asarray(value, float).ravel().tolist()
    return numbers


def rebuilder(template: Any, first: int = 0) -> tuple[Rebuild, int]:
    """What gives `template` other numbers, taken from `first` on; and where they end.

    Scalars become NumPy's, which overflow without raising.
    """
    kind = type(template)
    if isinstance(template, dict | list | tuple):
        parts, end = [], first
        for item in template.values() if isinstance(template, dict) else template:
            part, end = rebuilder(item, end)
            parts.append(part)
        if isinstance(template, dict):
            return lambda numbers: {
                key: part(numbers) for key, part in zip(template, parts, strict=True)
            }, end
        collect = getattr(kind, "_make", kind)
        if all(isinstance(item, float) for item in template):
            return lambda numbers: collect([*map(np.float64, numbers[first:end])]), end
        return lambda numbers: collect([part(numbers) for part in parts]), end
    shape = np.shape(template)
    if not shape:
        return lambda numbers: np.float64(numbers[first]), first + 1
    end = first + math.prod(shape)
    if kind is np.ndarray and len(shape) == 1:
        return lambda numbers: np.array(numbers[first:end]), end
    if kind is np.matrix:
        return lambda numbers: np.array(numbers[first:end]).reshape(shape).view(np.matrix), end
    convert = np.asarray if isinstance(template, np.ndarray) else kind
    return lambda numbers: convert(np.array(numbers[first:end]).reshape(shape)), end


class Fields(dict[str, Any]):
    """Settings that the student's code reads as `options["step"]` or as `options.step`."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None
