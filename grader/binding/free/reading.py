"""Reads the last point, the path, the count and the flag from a result whose layout is known."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from grader.binding.free.flags import FlagReader
from grader.binding.free.leaves import TEXT, Key, number_at, precision_at, series_at, tree_of
from grader.binding.free.probes import Array
from grader.binding.free.trial import Trial

Pair = tuple[Key, Key]  # one for each coordinate
Tree = dict[str, Any]
_ALL_DIGITS = 1e-13


@dataclass(frozen=True)
class Reading:
    point: Array | None = None
    precision: float = 0.0  # of a point that was printed or rounded
    path: Array | None = None
    count: int | None = None
    converged: bool | None = None


@dataclass(frozen=True)
class Reader:
    """Printed results come in several sentences, hence several keys: the first that is there counts."""

    points: tuple[Pair, ...] = ()
    path: Pair | None = None
    counts: tuple[Key, ...] = ()
    flag: FlagReader | None = None
    rounding: float = 0.0

    @cached_property
    def _reads_text(self) -> bool:
        flag = [self.flag.key] if self.flag else []
        keys = [*self.counts, *flag, *(key for pair in (*self.points, self.path or ()) for key in pair)]
        return any(key[:1] == (TEXT,) for key in keys)

    def read(self, trial: Trial) -> Reading:
        if trial.failure:
            return Reading()
        tree = tree_of(trial, self._reads_text)
        path = path_at(tree, self.path) if self.path else None
        counts = (number_at(tree, key) for key in self.counts)
        count = next((int(count) for count in counts if count is not None and count.is_integer()), None)
        if path is not None and count is not None and 0 <= count < len(path) - 2 >= trial.settings.cap - 2:
            path = path[: count + 1]  # allocated in advance, and filled with something other than zeros
        point, precision = None if path is None else path[-1], self.rounding
        for pair in self.points:
            if (found := point_at(tree, pair)) is not None:
                point, precision = found, max(precision, *(precision_at(tree, key) for key in pair))
                break
        if point is not None and 0 < precision < _ALL_DIGITS:
            is_last_seen = trial.is_traced and np.abs(point - trial.points[-1]).max() <= 2 * precision
            point, precision = trial.points[-1] if is_last_seen else point, 0.0
        return Reading(point, precision, path, count, self.flag.read(trial, tree) if self.flag else None)


def point_at(tree: Tree, pair: Pair) -> Array | None:
    coordinates = [number_at(tree, key) for key in pair]
    return None if None in coordinates else np.array(coordinates, float)


def path_at(tree: Tree, pair: Pair) -> Array | None:
    xs, ys = (series_at(tree, key) for key in pair)
    if xs is None or ys is None or len(xs) != len(ys):
        return None
    path = np.array([xs, ys]).T
    if 0 < abs(xs[-1]) < np.inf:
        return path
    # Without the unused end of a history that was allocated in advance.
    used = np.flatnonzero(((path != 0) & (path == path)).any(axis=1))
    return path[: used[-1] + 1] if len(used) else path[:1]
