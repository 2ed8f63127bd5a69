"""Reads the last point, the path, the count and the flag from a result whose layout is known."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from grader.author.roles import CAP
from grader.binding.candidates.formulas import numbers_in
from grader.binding.inputs.trial import Trial
from grader.binding.outputs.flags import FlagReader
from grader.binding.outputs.leaves import TEXT, Key, fetch, number_at, precision_at, series_at, tree_of
from reference.problems.base import Matrix, Vector

Coordinates = tuple[Key, ...]  # one key for each
Tree = dict[str, Any]
_ALL_DIGITS = 1e-13


@dataclass(frozen=True)
class Reading:
    point: Vector | None = None
    precision: float = 0.0  # of a point that was printed or rounded
    path: Matrix | None = None
    count: int | None = None
    converged: bool | None = None


@dataclass(frozen=True)
class Reader:
    """Printed results come in several sentences, hence several keys: the first that is there counts."""

    points: tuple[Coordinates, ...] = ()
    path: Coordinates | None = None
    counts: tuple[Key, ...] = ()
    flag: FlagReader | None = None
    rounding: float = 0.0
    is_padded: bool = True  # the path may end with rows that were never filled
    variables: tuple[str, ...] = ()  # those that hold the iterate, in the student's code

    @cached_property
    def _reads_text(self) -> bool:
        flag = [self.flag.key] if self.flag else []
        keys = [*self.counts, *flag, *(key for each in (*self.points, self.path or ()) for key in each)]
        return any(key[:1] == (TEXT,) for key in keys)

    def read(self, trial: Trial) -> Reading:
        if trial.failure:
            return Reading()
        tree = tree_of(trial, self._reads_text)
        path = path_at(tree, in_dimension(self.path, trial.size), self.is_padded) if self.path else None
        counts = (number_at(tree, key) for key in self.counts)
        count = next((int(count) for count in counts if count is not None and count.is_integer()), None)
        if path is not None and count is not None and 0 <= count < len(path) - 2 >= trial.values[CAP] - 2:
            path = path[: count + 1]  # allocated in advance, and filled with something other than zeros
        point, precision = None if path is None else path[-1], self.rounding
        for keys in (in_dimension(each, trial.size) for each in self.points):
            if (found := point_at(tree, keys)) is not None:
                point, precision = found, max(precision, *(precision_at(tree, key) for key in keys))
                break
        if point is not None and 0 < precision < _ALL_DIGITS:
            is_last_seen = trial.is_traced and np.abs(point - trial.points[-1]).max() <= 2 * precision
            point, precision = trial.points[-1] if is_last_seen else point, 0.0
        return Reading(point, precision, path, count, self.flag.read(trial, tree) if self.flag else None)


def in_dimension(keys: Coordinates, size: int) -> Coordinates:
    """The same places for a point of another size; none if they follow no pattern."""
    if len(keys) == size:
        return keys
    first, second = keys[0], keys[-1] if len(keys) < 2 else keys[1]
    place = next((place for place, step in enumerate(first) if second[place : place + 1] != (step,)), -1)
    step = first[place]
    if isinstance(step, str):
        return ()
    steps = (slice(axis, None, size) if isinstance(step, slice) else step + axis for axis in range(size))
    return tuple((*first[:place], each, *first[place + 1 :]) for each in steps)


def point_at(tree: Tree, keys: Coordinates) -> Vector | None:
    coordinates = [number_at(tree, key) for key in keys]
    return None if None in coordinates or not keys else np.array(coordinates, float)


def path_at(tree: Tree, keys: Coordinates, is_padded: bool = False) -> Matrix | None:
    series = [series_at(tree, key) for key in keys]
    found = [each for each in series if each is not None]
    if not found or len(found) < len(keys) or len({len(each) for each in found}) > 1:
        return _single_point(tree, keys)
    path = np.array(found).T
    if not is_padded or 0 < abs(path[-1, 0]) < np.inf:
        return path
    used = np.flatnonzero(((path != 0) & (path == path)).any(axis=1))
    return path[: used[-1] + 1] if len(used) else path[:1]


def _single_point(tree: Tree, keys: Coordinates) -> Matrix | None:
    """A path of one row loses an axis."""
    for depth in range(len(keys[0]) - 1, 0, -1) if keys else ():
        if not any(isinstance(step, slice) for step in keys[0][:depth]):
            numbers = numbers_in(fetch(tree, keys[0][:depth]))
            if numbers is not None and len(numbers) == len(keys):
                return numbers[None]
    return None
