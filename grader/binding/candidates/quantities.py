"""What a function of a point may give: the objective, its derivatives, or some of their entries."""

import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from grader.binding.candidates.vocabulary import means, plain_name
from grader.binding.inputs.trace import Trace
from reference.problems.base import Problem, Vector

FIELDS = ("f", "gradient", "hessian")  # by order
_VARIABLES = ("(x1|x|1)", "(x2|y|2)", "(x3|z|3)")
_POINTS = (
    0.37,
    -0.81,
    -1.23,
    0.59,
    1.71,
    1.13,
    -0.62,
    -1.47,
    0.93,
    1.89,
    -1.88,
    1.31,
    1.29,
    -1.66,
    0.11,
    0.43,
)


class Quantity(NamedTuple):
    order: int
    entry: int | None = None  # in the flattened answer; None for all of it


Quantities = tuple[Quantity, ...]
F, G, H = (Quantity(0),), (Quantity(1),), (Quantity(2),)


@cache
def patterns(size: int) -> tuple[Quantities, ...]:
    """Those of a few variables may be split between several functions."""
    axes = range(size if size <= len(_VARIABLES) else 0)
    upper = tuple(Quantity(2, i * size + j) for i in axes for j in axes if i <= j)
    diagonal = tuple(Quantity(2, i * size + i) for i in axes)
    single = [(each,) for each in (*(Quantity(1, i) for i in axes), *upper)]
    rows = [tuple(Quantity(2, i * size + j) for j in axes) for i in axes]
    parts = [upper, (*diagonal, *(each for each in upper if each not in diagonal)), *rows, diagonal]
    return tuple(filter(None, [F, *single, G, H, F + G, G + F, G + H, F + G + H, *parts]))


def entries(quantities: Quantities, size: int) -> list[Quantity]:
    return [
        Quantity(order, each)
        for order, entry in quantities
        for each in (range(size**order) if entry is None else [entry])
    ]


def points(size: int) -> list[tuple[float, ...]]:
    """Eight, with nothing special about them."""
    count = len(_POINTS)
    return [tuple(_POINTS[(2 * k + 5 * (i // 2) + i % 2) % count] for i in range(size)) for k in range(8)]


def truth(problem: Problem, point: Any, quantities: Quantities) -> Vector:
    values = _all_values(problem, tuple(map(float, point)))
    return np.array([values[order][entry] for order, entry in entries(quantities, len(point))])


@lru_cache(maxsize=256)
def _all_values(problem: Problem, point: tuple[float, ...]) -> list[Vector]:
    return [np.ravel(each(np.array(point))) for each in (problem.f, problem.gradient, problem.hessian)]


def trace_of(problem: Problem | None, size: int) -> Trace:
    functions = (problem.f, problem.gradient, problem.hessian) if problem else ()
    shapes = [(size,) * order for order in range(len(functions))]
    return Trace(fields=dict(zip(FIELDS, functions, strict=False)), shapes=shapes, size=size)


def named_quantities(function: str) -> Quantities:
    name = plain_name(function)
    if means(name, "helper"):
        return ()
    for axis, variable in enumerate(_VARIABLES):
        if re.fullmatch(rf"(d[fj]|grad[fj]?|derivee?[fj]?)d?{variable}", name):
            return (Quantity(1, axis),)
    return next(((Quantity(order),) for order in (2, 1, 0) if means(name, FIELDS[order])), ())
