"""Learns where a solver's result holds the last point, the path and the count, by their content."""

from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property
from itertools import dropwhile, product

import numpy as np

from grader.binding.free.flags import learn_flag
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
from grader.binding.free.reading import Pair, Reader, Tree, path_at, point_at
from grader.binding.free.trial import Trial, distinct
from grader.binding.syntax import Definition

_FAR = 9.0  # how far a number is from being the count, at most


@dataclass
class _Example:
    trial: Trial
    minimum: Array

    @cached_property
    def tree(self) -> Tree:
        return tree_of(self.trial)

    @cached_property
    def keys(self) -> list[Key]:
        return list(keys_in(self.tree))

    def scalars(self, path: Pair | None) -> list[Key]:
        return [key for key in self.keys if not is_series(key) and not _is_inside(key, path)]

    def end(self) -> tuple[Array, float]:
        """Roughly where the run ended, and how roughly."""
        points = self.trial.points
        if not len(points):
            return self.minimum, 0.02
        stride = np.hypot(*(points[-1] - points[-2])) if len(points) > 1 else 1.0
        return points[-1], max(4 * float(stride), 6e-3)


def learn_reader(
    converged: list[Trial], capped: list[Trial], minimum: Array, definition: Definition | None
) -> Reader:
    """The runs are named after what a correct solver would do on them; the first is the most accurate."""
    converged, capped = ([each for each in trials if not each.failure] for trials in (converged, capped))
    examples = [_Example(each, minimum) for each in (*converged, *reversed(capped))]
    # A run that overflowed shows nothing of where the points are.
    readable = [each for each in examples if np.isfinite(each.trial.points).all() and not each.trial.gave_up]
    if not readable:
        return Reader()
    # A wrong stopping rule may have left the first run too short to show a path.
    path = _learn_path(next((each for each in readable if len(each.trial.points) > 2), readable[0]))
    reader = Reader(_learn_points(readable, path), path)
    reader = replace(reader, rounding=_rounding(reader, readable))
    returned = reader.points[0][0] if reader.points and reader.points[0][0][0] != TEXT else None
    reader = replace(reader, flag=learn_flag(converged, capped, definition, returned or (path and path[0])))
    return replace(reader, counts=_learn_counts(reader, readable))


def _learn_path(example: _Example) -> Pair | None:
    trial, (end, reach) = example.trial, example.end()
    known = np.round(trial.points if trial.is_traced else [trial.settings.start], 3).T.tolist()
    sides: list[list[tuple[float, Key]]] = [[], []]
    for key in filter(is_series, example.keys):
        series = series_at(example.tree, key)
        used = series[(series != 0) & (series == series)] if series is not None else np.empty(0)
        if len(used) < (2 if len(trial.points) == 1 else 3):
            continue
        rounded = np.round(used, 3).tolist()
        for axis in (0, 1):
            shared = np.mean([value in known[axis] for value in rounded[:30]]) if trial.is_traced else 0.0
            ends_there = np.abs(used[-2:] - end[axis]).max() <= max(reach, 0.05)
            if ends_there or shared > 0.7 or (not trial.is_traced and rounded[0] == known[axis][0]):
                # Every other number of one coordinate's series also lies on the path: the longest wins.
                sides[axis].append(
                    (shared + ends_there + (rounded[0] == known[axis][0]) + min(len(used), 20) / 20, key)
                )
    ranked = sorted(product(*sides), key=lambda pair: -pair[0][0] - pair[1][0])
    pairs = ((x, y) for (_, x), (_, y) in ranked if _are_parallel(x, y))
    return next((pair for pair in pairs if path_at(example.tree, pair) is not None), None)


def _are_parallel(first: Key, second: Key) -> bool:
    """Two different series that run along the same axis."""
    along = [[isinstance(step, slice) for step in key] for key in (first, second)]
    return first != second and along[0] == along[1]


def _learn_points(examples: list[_Example], path: Pair | None) -> tuple[Pair, ...]:
    first = _point_in(examples[0], path)
    if first is None:
        return () if path or examples[0].trial.is_traced else _only_pair(examples[0])
    other = next((each for each in examples if point_at(each.tree, first) is None), None)
    if first[0][0] != TEXT or other is None:
        return (first,)
    second = _point_in(other, path) if other.trial.is_traced else _printed_pair(other, first, examples[0])
    return (first, second) if second else (first,)


def _point_in(example: _Example, path: Pair | None) -> Pair | None:
    tree, (end, reach) = example.tree, example.end()
    if path and not example.trial.is_traced and (rows := path_at(tree, path)) is not None:
        end = rows[-1]
    keys = [key for key in example.scalars(path) if key[0] != TEXT or not path]

    def is_near(key: Key, axis: int) -> bool:
        value = number_at(tree, key)
        return value is not None and abs(value - end[axis]) <= reach + min(precision_at(tree, key), 0.06)

    def rank(pair: Pair) -> tuple[bool, bool, bool, float]:
        # Of a point and the one before it, the result is the one at which no gradient was asked for.
        distance = float(np.hypot(*(np.array([number_at(tree, key) for key in pair], float) - end)))
        is_scattered = pair[0][:-1] != pair[1][:-1]
        return pair[0][0] == TEXT, is_scattered, distance == 0 and example.trial.is_traced, distance

    xs, ys = ([key for key in keys if is_near(key, axis)] for axis in (0, 1))
    return min(((x, y) for x, y in product(xs, ys) if x != y), key=rank, default=None)


def _is_inside(key: Key, path: Pair | None) -> bool:
    """Whether it is one entry of the path."""
    for series in path or ():
        depth = next(place for place, step in enumerate(series) if isinstance(step, slice))
        if key[:depth] == series[:depth] and len(key) > depth:
            return True
    return False


def _only_pair(example: _Example) -> tuple[Pair, ...]:
    """For a solver that cannot be watched and does not converge."""
    tree = example.tree
    parents = [key[:-1] for key in example.scalars(None) if key[0] == RETURNED and key[-1] == 1]
    pairs = [((*key, 0), (*key, 1)) for key in parents if len(key) == 1 or len(fetch(tree, key)) == 2]
    return tuple(pair for pair in pairs if all(isinstance(fetch(tree, key), float) for key in pair))[-1:]


def _printed_pair(example: _Example, known: Pair, source: _Example) -> Pair | None:
    """In the sentence most like the one in which the point is `known` to be, on another run."""
    lines, model = example.tree[TEXT], str(known[0][1])
    if not lines:
        return None
    line = max(lines, key=lambda each: SequenceMatcher(None, each, model).ratio())
    if known[1][1] == model and len(lines[line]) == len(source.tree[TEXT][model]):
        return (TEXT, line, known[0][2]), (TEXT, line, known[1][2])
    decimals = [key for key in example.keys if key[0] == TEXT and "." in fetch(example.tree, key)]
    following = list(dropwhile(lambda key: key[1] != line, decimals))
    return (following[0], following[1]) if len(following) > 1 else None


def _rounding(reader: Reader, examples: list[_Example]) -> float:
    """Half the last digit, if the solver rounds the point that it returns."""
    if not reader.points or reader.points[0][0][0] == TEXT:
        return 0.0
    point = point_at(examples[0].tree, reader.points[0])
    if point is None or (point == examples[0].trial.settings.start).all():
        return 0.0
    exact = (n for n in range(1, 11) if all(abs(round(value, n) - value) < 1e-15 for value in point.tolist()))
    return next((0.51 * 10.0**-digits for digits in exact), 0.0)


def _learn_counts(reader: Reader, examples: list[_Example]) -> tuple[Key, ...]:
    taken = [key for pair in reader.points for key in pair] + ([reader.flag.key] if reader.flag else [])
    steps = [_steps_made(reader, each) for each in examples]
    keys = [[key for key in each.scalars(reader.path) if key not in taken] for each in examples]
    keys[0] = [key for key in keys[0] if not _is_in_table(key, reader, examples)]

    def misses(key: Key) -> list[float]:
        return [_miss(each.tree, key, made) for each, made in zip(examples, steps, strict=True)]

    def is_constant(key: Key) -> bool:
        values = [number_at(each.tree, key) for each in examples]
        return len(values) - values.count(None) > 2 and len(set(values) - {None}) == 1

    def is_count(key: Key) -> bool:
        values = [number_at(each.tree, key) for each in examples]
        # The cap, kept among the settings, is no count; returned in place of one, it is a wrong count.
        echoes_cap = all(
            value == each.trial.settings.cap for value, each in zip(values, examples, strict=True)
        )
        if echoes_cap and misses(key)[0] > 2:
            return key[0] == RETURNED and isinstance(key[-1], int) and not reader.path
        return misses(key)[0] <= 2 and (len(set(values)) > 1 or len(set(steps)) == 1)

    if returned := [key for key in keys[0] if key[0] != TEXT and is_count(key)]:
        return (min(returned, key=lambda key: (sum(misses(key)), key[0] != RETURNED)),)
    printed: list[Key] = []
    for each, made, own in zip(examples, steps, keys, strict=True):
        near = [key for key in own if key[0] == TEXT and _miss(each.tree, key, made) <= 2]
        if near and not reader.path and all(number_at(each.tree, key) is None for key in printed):
            ranks = {key: (is_constant(key), _miss(each.tree, key, made), sum(misses(key))) for key in near}
            printed.append(min(near, key=ranks.__getitem__))
    return tuple(printed)


def _is_in_table(key: Key, reader: Reader, examples: list[_Example]) -> bool:
    """Whether it is an entry of something that grows with the path, such as a column of row numbers."""
    sizes = [
        [
            len(node)
            for each in examples
            if isinstance(node := fetch(each.tree, key[:depth]), list | np.ndarray)
        ]
        for depth, step in enumerate(key)
        if isinstance(step, int)
    ]
    return reader.path is not None and any(len(set(each)) > 2 for each in sizes)


def _miss(tree: Tree, key: Key, made: int | None) -> float:
    value = number_at(tree, key)
    if value is None or not value.is_integer() or (key[0] == TEXT and not fetch(tree, key).isdigit()):
        return _FAR
    return 2.0 if made is None else min(abs(value - made), _FAR)


def _steps_made(reader: Reader, example: _Example) -> int | None:
    trial = example.trial
    if trial.is_traced:
        point = point_at(example.tree, reader.points[0]) if reader.points else None
        return len(trial.points) - (point is not None and bool((point == trial.points[-1]).all()))
    if reader.path and (path := path_at(example.tree, reader.path)) is not None and len(distinct(path)) > 1:
        return len(distinct(path)) - 1
    return trial.settings.cap if trial.settings.cap < 10 else None
