"""The forms in which students hold a point, a gradient or a Hessian."""

from collections.abc import Iterator
from typing import Any

import numpy as np


def point_as(form: str, coordinates: list[Any]) -> Any:
    match form:
        case "list":
            return list(coordinates)
        case "tuple":
            return tuple(coordinates)
        case "column":
            return np.array(coordinates).reshape(2, 1)
        case "matrix":
            return np.asmatrix(coordinates).T
        case "row":
            return np.array([coordinates])
    return np.array(coordinates)


def flatten(value: Any) -> list[float]:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return [number for item in value for number in flatten(item)]
    numbers: list[float] = np.asarray(value, float).ravel().tolist()
    return numbers


def rebuild(template: Any, numbers: Iterator[Any]) -> Any:
    """`template` with its numbers replaced. Scalars become NumPy's, which overflow without raising."""
    if isinstance(template, dict):
        return {key: rebuild(item, numbers) for key, item in template.items()}
    if isinstance(template, list | tuple):
        items = [rebuild(item, numbers) for item in template]
        return type(template)(*items) if hasattr(template, "_fields") else type(template)(items)
    shape = np.shape(template)
    if not shape:
        return np.float64(next(numbers))
    array = np.array([next(numbers) for _ in range(np.size(np.asarray(template)))]).reshape(shape)
    if isinstance(template, np.matrix):
        return np.asmatrix(array)
    return array if isinstance(template, np.ndarray) else type(template)(array)


class Fields(dict[str, Any]):
    """Settings that the student's code reads as `options["step"]` or as `options.step`."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None
