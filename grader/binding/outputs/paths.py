"""Sequences of points."""

import math
from operator import eq
from typing import Any

import numpy as np

from reference.problems.base import Matrix, Vector


def distinct(points: Matrix) -> Matrix:
    """Without immediate repeats."""
    firsts = points[:, 0].tolist()
    if not any(map(eq, firsts, firsts[1:])) and not math.isnan(sum(firsts)):
        return points
    pairs, is_nan = points[1:] == points[:-1], points != points
    repeated = (pairs | (is_nan[1:] & is_nan[:-1])).all(axis=1)
    return np.concatenate([points[:1], points[1:][~repeated]]) if repeated.any() else points


def path_of_variables(variables: dict[str, Any], names: tuple[str, ...], size: int) -> Matrix | None:
    """One variable that holds the point, or one for each coordinate."""
    series = [variables.get(name) for name in names]
    arrays = [
        each for each in series if isinstance(each, np.ndarray) and each.dtype.kind == "f" and each.ndim
    ]
    if not names or len(arrays) < len(names) or len({len(each) for each in arrays}) > 1:
        return None
    path = np.column_stack(arrays) if all(each.ndim < 3 for each in arrays) else np.empty((0, 0))
    return path if path.shape[1] == size and len(path) else None


def iterate_variables(variables: dict[str, Any], start: Vector, returned: set[float]) -> tuple[str, ...]:
    """The one that goes from the start to a point among the `returned` numbers, by the fewest values."""
    size = len(start)
    firsts = {
        name: each.flat[0] for name, each in variables.items() if np.ndim(each) == 1 and np.size(each) > 1
    }
    by_axis = [[name for name, first in firsts.items() if first == coordinate] for coordinate in start]
    options = [*((name,) for name in variables), *zip(*by_axis, strict=False)]
    ranks = {}
    for names in options:
        if (path := path_of_variables(variables, names, size)) is not None and len(path) > 1:
            starts, ends = bool((path[:2] == start).all(axis=1).any()), returned.issuperset(path[-1].tolist())
            if starts or ends:
                ranks[names] = (starts, ends, len(path) > 2, -len(path) if ends else len(path))
    return max(ranks, key=ranks.__getitem__, default=())
