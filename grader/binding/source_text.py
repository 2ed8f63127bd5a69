"""Python text for the judge's numbers, arrays and simple functions."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from reference.problems.base import Vector

_LARGEST = 8  # variables of a function


class Unwritable(Exception):
    """It has no short text."""


def value_text(value: Any) -> str:
    if isinstance(value, np.ndarray):
        kind = {"i": "int", "b": "bool"}.get(value.dtype.kind, "float")
        return f"np.array({value_text(value.tolist())})" if value.size else f"np.zeros({value.shape}, {kind})"
    if isinstance(value, list | tuple):
        items = ", ".join(map(value_text, value))
        return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float) and not math.isfinite(value):
        return f"float('{value}')"
    if value is None or isinstance(value, int | float | complex | str):
        return repr(value)
    raise Unwritable


def vector_text(form: str, vector: Vector) -> str:
    if form in ("list", "tuple"):
        return value_text(vector.tolist() if form == "list" else tuple(vector.tolist()))
    if form == "matrix":
        return f"np.matrix({value_text(vector[:, None].tolist())})"
    return value_text({"column": vector[:, None], "row": vector[None]}.get(form, vector))


def fitted_text(function: Callable[..., Any], size: int) -> str:
    """An affine function of a point, or a quadratic form, is found again from its values; any other is ""."""
    if not 0 < size <= _LARGEST:
        return ""
    try:
        text = _fitted(function, size)
        written = eval(text, {"np": np})  # our own text, made of numbers
        trials = np.random.default_rng(0).normal(size=(3, size)) * [[0.1], [1], [30]]
        return text if all(np.allclose(written(x), function(x.copy()), 1e-9, 0) for x in trials) else ""
    except Exception:
        return ""


def _fitted(function: Callable[..., Any], size: int) -> str:
    axes, origin = np.eye(size), np.asarray(function(np.zeros(size)), float)
    ahead, behind = (np.array([function(sign * axis) for axis in axes], float) for sign in (1, -1))
    slope, terms = (ahead - behind) / 2, []
    if origin.ndim == 0:
        pairs = np.array([[function(one + other) for one in axes] for other in axes], float)
        terms.append(("x @ {} @ x / 2", pairs - ahead[:, None] - ahead + origin))
    if origin.ndim < 2:
        terms.append(("{} @ x", slope.T))
    texts = [form.format(value_text(_tidy(array))) for form, array in terms if array.any()]
    if origin.any() or not texts:
        texts.append(value_text(_tidy(origin) if origin.ndim else float(origin)))
    return f"lambda x: {' + '.join(texts)}"


def _tidy(array: Vector) -> Vector:
    return np.reshape([float(f"{each:.13g}") for each in array.ravel()], array.shape)
