"""Learns where a solver's result holds the last point, the path and the count, by their content."""

from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from grader.binding.free.flags import FlagReader, learn_flag
from grader.binding.free.leaves import (
    RETURNED,
    TEXT,
    Key,
    fetch,
    is_series,
    keys_in,
    number_at,
    precision_at,
    series_at,
    tree_of,
)
from grader.binding.free.probes import Array
from grader.binding.free.trial import Trial, distinct
from grader.binding.syntax import Definition

Pair = tuple[Key, Key]
Tree = dict[str, Any]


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

    def read(self, trial: Trial) -> Reading:
        if trial.failure:
            return Reading()
        tree = tree_of(trial)
        path = _path_at(tree, self.path) if self.path else None
        found = next(
            ((point, pair) for pair in self.points if (point := _point_at(tree, pair)) is not None), None
        )
        counts = (number_at(tree, key) for key in self.counts)
        return Reading(
            point=found[0] if found else None if path is None else path[-1],
            precision=max(self.rounding, *(precision_at(tree, key) for key in found[1]))
            if found
            else self.rounding,
            path=path,
            count=next((int(count) for count in counts if count is not None and count.is_integer()), None),
            converged=self.flag.read(trial, tree) if self.flag else None,
        )


def _point_at(tree: Tree, pair: Pair) -> Array | None:
    coordinates = [number_at(tree, key) for key in pair]
    return None if None in coordinates else np.array(coordinates, float)


def _path_at(tree: Tree, pair: Pair) -> Array | None:
    xs, ys = (series_at(tree, key) for key in pair)
    if xs is None or ys is None or len(xs) != len(ys):
        return None
    path = np.column_stack([xs, ys])
    # The unused end of a history that was allocated in advance.
    used = np.flatnonzero(np.nan_to_num(path, nan=0.0, posinf=1.0, neginf=1.0).any(axis=1))
    return path[: used[-1] + 1] if len(used) else path[:1]


def learn_reader(
    converged: list[Trial], capped: list[Trial], minimum: Array, definition: Definition | None
) -> Reader:
    """The runs are named after what a correct solver would do on them; the first is the most accurate."""
    converged, capped = ([each for each in trials if not each.failure] for trials in (converged, capped))
    trials = [*converged[:1], *capped[-1:]]
    if not trials:
        return Reader()
    trees = [tree_of(each) for each in trials]
    path = _learn_path(trials[0], trees[0], minimum)
    points = _learn_points(trials, trees, minimum, path)
    reader = Reader(points, path)
    reader = replace(reader, rounding=_rounding(reader, [*converged, *capped]))
    returned = points[0][0] if points and points[0][0][0] != TEXT else None
    flag = learn_flag(converged, capped, definition, returned or (path and path[0]))
    return replace(reader, flag=flag, counts=_learn_counts(reader, trials, trees, flag))


def _end_of(trial: Trial, minimum: Array) -> tuple[Array, float]:
    """Roughly where the run ended, and how roughly."""
    if not trial.is_traced:
        return minimum, 0.02
    points = trial.points
    stride = np.hypot(*(points[-1] - points[-2])) if len(points) > 1 else 1.0
    return points[-1], max(4 * float(stride), 6e-3)


def _learn_path(trial: Trial, tree: Tree, minimum: Array) -> Pair | None:
    end, reach = _end_of(trial, minimum)
    known = trial.points if trial.is_traced else np.array([trial.settings.start])
    series = {
        index: (key, found)
        for index, key in enumerate(keys_in(tree))
        if is_series(key) and (found := series_at(tree, key)) is not None
    }
    sides: list[list[tuple[float, Key]]] = [[], []]
    for (key, values), axis in product(series.values(), (0, 1)):
        used = values[np.nan_to_num(values) != 0]
        shared = np.isin(np.round(used, 3), np.round(known[:, axis], 3)).mean() if len(used) > 2 else 0.0
        ends_there = len(used) > 2 and np.abs(used[-2:] - end[axis]).max() <= max(reach, 0.05)
        if (
            ends_there
            or shared > 0.7
            or (not trial.is_traced and len(used) > 2 and used[0] == known[0, axis])
        ):
            sides[axis].append((shared + ends_there, key))
    ranked = sorted(product(*sides), key=lambda pair: -pair[0][0] - pair[1][0])
    return next(((x, y) for (_, x), (_, y) in ranked if x != y and _path_at(tree, (x, y)) is not None), None)


def _learn_points(
    trials: list[Trial], trees: list[Tree], minimum: Array, path: Pair | None
) -> tuple[Pair, ...]:
    first = _point_in(trials[0], trees[0], minimum, path)
    if first is None:
        return () if path or trials[0].is_traced else _only_pair(trees[0])
    if first[0][0] != TEXT or len(trials) == 1 or _point_at(trees[1], first) is not None:
        return (first,)
    second = _point_in(trials[1], trees[1], minimum, path) if trials[1].is_traced else _last_pair(trees[1])
    return (first, second) if second else (first,)


def _point_in(trial: Trial, tree: Tree, minimum: Array, path: Pair | None) -> Pair | None:
    end, reach = _end_of(trial, minimum)
    if path and not trial.is_traced and (rows := _path_at(tree, path)) is not None:
        end = rows[-1]
    keys = [
        key
        for key in keys_in(tree)
        if not is_series(key) and not _is_inside(key, path) and (key[0] != TEXT or not path)
    ]
    sides = [
        [
            key
            for key in keys
            if (value := number_at(tree, key)) is not None
            and abs(value - end[axis]) <= reach + min(precision_at(tree, key), 0.06)
        ]
        for axis in (0, 1)
    ]

    def rank(pair: Pair) -> tuple[bool, bool, bool, float]:
        # Of a point and the one before it, the result is the point at which no gradient was asked for.
        point = np.array([number_at(tree, key) for key in pair], float)
        return (
            pair[0][0] == TEXT,
            pair[0][:-1] != pair[1][:-1],
            bool((point == end).all()),
            float(np.hypot(*(point - end))),
        )

    return min(
        (pair for pair in product(*sides) if pair[0] != pair[1] for pair in [(pair[0], pair[1])]),
        key=rank,
        default=None,
    )


def _is_inside(key: Key, path: Pair | None) -> bool:
    """Whether it is one entry of the path."""
    for series in path or ():
        depth = next(place for place, step in enumerate(series) if isinstance(step, slice))
        if key[:depth] == series[:depth] and len(key) > depth:
            return True
    return False


def _only_pair(tree: Tree) -> tuple[Pair, ...]:
    """For a solver that cannot be watched and does not converge."""
    parents = [
        key[:-1] for key in keys_in(tree) if key[0] == RETURNED and key[-1] == 1 and not is_series(key)
    ]
    pairs = [((*key, 0), (*key, 1)) for key in parents if len(fetch(tree, key)) == 2 or len(key) == 1]
    return tuple(pair for pair in pairs if all(isinstance(fetch(tree, key), float) for key in pair))[-1:]


def _last_pair(tree: Tree) -> Pair | None:
    decimals = [key for key in keys_in(tree) if key[0] == TEXT and "." in fetch(tree, key)]
    return (decimals[0], decimals[1]) if len(decimals) > 1 else None


def _rounding(reader: Reader, trials: list[Trial]) -> float:
    """Half the last digit, if the solver rounds the point that it returns."""
    points = [point for trial in trials if (point := reader.read(trial).point) is not None]
    if not points or (reader.points and reader.points[0][0][0] == TEXT):
        return 0.0
    return next(
        (
            0.51 * 10.0**-digits
            for digits in range(1, 11)
            if np.allclose(points, np.round(points, digits), 0, 1e-15)
        ),
        0.0,
    )


def _learn_counts(
    reader: Reader, trials: list[Trial], trees: list[Tree], flag: FlagReader | None
) -> tuple[Key, ...]:
    taken = [key for pair in reader.points for key in pair] + ([flag.key] if flag else [])
    steps = [_steps_made(reader, trial) for trial in trials]

    def miss(key: Key, tree: Tree, made: int | None) -> float:
        value = number_at(tree, key)
        if value is None or not value.is_integer() or "." in str(fetch(tree, key)) * (key[0] == TEXT):
            return 9.0
        return 2.0 if made is None else min(abs(value - made), 9.0)

    def keys(tree: Tree) -> list[Key]:
        return [
            key
            for key in keys_in(tree)
            if not is_series(key) and key not in taken and -1 not in key and not _is_inside(key, reader.path)
        ]

    misses = {
        index: (key, [miss(key, *each) for each in zip(trees, steps, strict=True)])
        for index, key in enumerate(keys(trees[0]))
    }
    returned = [
        (sum(each), index)
        for index, (key, each) in misses.items()
        if key[0] != TEXT and min(each) <= 2 and len({number_at(tree, key) for tree in trees}) == len(trees)
    ]
    if returned:
        return (misses[min(returned)[1]][0],)
    if reader.path:
        return ()
    printed = [
        min(
            ((miss(key, tree, made), index, key) for index, key in enumerate(keys(tree)) if key[0] == TEXT),
            default=None,
        )
        for tree, made in zip(trees, steps, strict=True)
    ]
    return tuple(best[2] for best in printed if best and best[0] <= 2)


def _steps_made(reader: Reader, trial: Trial) -> int | None:
    reading = reader.read(trial)
    if trial.is_traced:
        return len(trial.points) - (
            reading.point is not None and bool((reading.point == trial.points[-1]).all())
        )
    if reading.path is not None:
        return len(distinct(reading.path)) - 1
    return trial.settings.cap if trial.settings.cap < 10 else None
