"""Learns where a solver's result holds the last point, the path and the count, by their content."""

from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property
from itertools import dropwhile, product

import numpy as np

from grader.author.roles import CAP
from grader.binding.candidates.syntax import Definition
from grader.binding.inputs.trial import Trial
from grader.binding.outputs.flags import learn_flag
from grader.binding.outputs.leaves import (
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
from grader.binding.outputs.paths import distinct, iterate_variables, path_of_variables
from grader.binding.outputs.reading import Coordinates, Reader, Tree, path_at, point_at
from reference.problems.base import Matrix, Vector

_FAR = 9.0  # how far a number is from being the count, at most
_MOST_A_COORDINATE = 12  # places that are tried for each
_MOST_COMBINATIONS = 5000


@dataclass
class _ReadRun:
    trial: Trial
    minimum: Vector
    variables: tuple[str, ...]

    @cached_property
    def tree(self) -> Tree:
        return tree_of(self.trial)

    @cached_property
    def keys(self) -> list[Key]:
        return list(keys_in(self.tree, size=self.trial.size))

    @cached_property
    def points(self) -> Matrix:
        """What is known of its iterates without its result: from its calls, or else from its variables."""
        trial = self.trial
        followed = path_of_variables(trial.returned.variables, self.variables, trial.size)
        return trial.points if trial.is_traced or followed is None else followed

    def scalars(self, path: Coordinates | None) -> list[Key]:
        return [key for key in self.keys if not is_series(key) and not _is_inside(key, path)]

    def end(self) -> tuple[Vector, float]:
        """Roughly where the run ended, and how roughly."""
        points = self.points
        if not len(points):
            return self.minimum, 0.02
        stride = np.linalg.norm(points[-1] - points[-2]) if len(points) > 1 else 1.0
        return points[-1], max(4 * float(stride), 6e-3)


def learn_variables(trials: list[Trial]) -> tuple[str, ...]:
    for trial in trials:
        tree = tree_of(trial, with_text=False)
        numbers = (fetch(tree, key) for key in keys_in(tree, last_record=True, size=trial.size))
        ends = (each[-1] if isinstance(each, list | np.ndarray) and len(each) else each for each in numbers)
        returned = {each for each in ends if isinstance(each, float)}
        if names := iterate_variables(trial.returned.variables, trial.start, returned):
            return names
    return ()


def learn_reader(
    converged: list[Trial], capped: list[Trial], minimum: Vector, definition: Definition | None
) -> Reader:
    """The runs are named after what a correct solver would do on them; the first is the most accurate."""
    converged, capped = ([each for each in trials if not each.failure] for trials in (converged, capped))
    variables = learn_variables([each for each in (*reversed(capped), *converged) if each.returned.variables])
    runs = [_ReadRun(each, minimum, variables) for each in (*converged, *reversed(capped))]
    # A run that overflowed shows nothing of where the points are.
    readable = [each for each in runs if np.isfinite(each.points).all() and not each.trial.gave_up]
    if not readable:
        return Reader(variables=variables)
    # A wrong stopping rule may have left the first run too short to show a path.
    longest = next((each for each in readable if len(each.points) > 2), readable[0])
    path = _learn_path(longest) or _aliased_path(longest)
    reader = Reader(_learn_points(readable, path), path, variables=variables)
    reader = replace(reader, rounding=_rounding(reader, readable), is_padded=_is_padded(path, longest))
    returned = reader.points[0][0] if reader.points and reader.points[0][0][0] != TEXT else None
    moves = [_last_moves(reader, each) for each in runs[len(converged) :]][::-1]
    flag = learn_flag(converged, capped, definition, returned or (path[0] if path else None), moves)
    reader = replace(reader, flag=flag)
    return replace(reader, counts=_learn_counts(reader, readable))


def _learn_path(run: _ReadRun) -> Coordinates | None:
    trial, (end, reach), is_known = run.trial, run.end(), len(run.points) > 0
    known = np.round(run.points if is_known else [trial.start], 3).T.tolist()
    sides: list[list[tuple[float, Key]]] = [[] for _ in known]
    for key in filter(is_series, run.keys):
        series = series_at(run.tree, key)
        numbers = series[series == series] if series is not None else np.empty(0)
        for axis, seen in enumerate(known):
            # Zeros are padding, unless this coordinate does end at zero.
            used = numbers if is_known and seen[-1] == 0 else numbers[numbers != 0]
            if len(used) < (2 if 0 < len(run.points) < 4 - 2 * trial.is_traced else 3):
                continue
            rounded = np.round(used, 3).tolist()
            shared = np.mean([value in seen for value in rounded[:30]]) if is_known else 0.0
            ends_there = np.abs(used[-2:] - end[axis]).max() <= max(reach, 0.05)
            starts_there = rounded[0] == seen[0]
            if (
                shared > 0.7
                or (ends_there and trial.is_traced)
                or (not is_known and (ends_there or starts_there))
            ):
                # Every other number of one coordinate's series also lies on the path: the longest wins.
                sides[axis].append((shared + ends_there + starts_there + min(len(used), 20) / 20, key))
    best = (sorted(side, key=lambda each: -each[0])[: _places(len(sides))] for side in sides)
    ranked = sorted(product(*best), key=lambda choice: -sum(score for score, _ in choice))
    choices = (tuple(key for _, key in choice) for choice in ranked)
    return next(
        (keys for keys in choices if _are_parallel(keys) and path_at(run.tree, keys) is not None), None
    )


def _places(size: int) -> int:
    """That are tried for each coordinate: their combinations must stay few."""
    return min(_MOST_A_COORDINATE, int(_MOST_COMBINATIONS ** (1 / size)))


def _aliased_path(run: _ReadRun) -> Coordinates | None:
    """A list of points that does not match the iterates, such as one of the start and the end alone."""
    size = run.trial.size
    for key in filter(is_series, run.keys) if len(run.points) > 2 else ():
        keys = tuple((*key[:-1], axis) for axis in range(size))
        rows = (
            path_at(run.tree, keys)
            if key[0] == RETURNED and key[-1] == 0 and key[-2] == slice(None)
            else None
        )
        if rows is not None and all((run.points == row).all(axis=1).any() for row in rows) and len(key) < 5:
            return keys if (rows[0] == run.trial.start).all() else None
    return None


def _are_parallel(keys: Coordinates) -> bool:
    """Different series that run along the same axis."""
    along = [[isinstance(step, slice) for step in key] for key in keys]
    return all(keys.count(key) == 1 for key in keys) and all(each == along[0] for each in along)


def _is_padded(path: Coordinates | None, run: _ReadRun) -> bool:
    """Whether the history is allocated in advance."""
    rows = path_at(run.tree, path) if path else None
    return rows is not None and (run.trial.is_traced or not np.nan_to_num(rows[-1]).any())


def _learn_points(runs: list[_ReadRun], path: Coordinates | None) -> tuple[Coordinates, ...]:
    first = _point_in(runs[0], path)
    if first is None:
        return () if path or len(runs[0].points) else _only_point(runs[0])
    other = next((each for each in runs if point_at(each.tree, first) is None), None)
    if first[0][0] != TEXT or other is None:
        return (first,)
    second = _point_in(other, path) if len(other.points) else _printed_point(other, first, runs[0])
    return (first, second) if second else (first,)


def _point_in(run: _ReadRun, path: Coordinates | None) -> Coordinates | None:
    tree, (end, reach) = run.tree, run.end()
    if path and not len(run.points) and (rows := path_at(tree, path, True)) is not None:
        end = rows[-1]
    keys = [key for key in run.scalars(path) if key[0] != TEXT or not path]

    def gap(key: Key, axis: int) -> float:
        value = number_at(tree, key)
        return np.inf if value is None else float(abs(value - end[axis]) - min(precision_at(tree, key), 0.06))

    def rank(choice: Coordinates) -> tuple[bool, bool, bool, float]:
        # Of a point and the one before it, the result is the one at which no derivative was asked for.
        distance = float(np.linalg.norm(np.array([number_at(tree, key) for key in choice], float) - end))
        is_scattered = any(key[:-1] != choice[0][:-1] for key in choice)
        return choice[0][0] == TEXT, is_scattered, distance == 0 and run.trial.is_traced, distance

    near = [[key for key in keys if gap(key, axis) <= reach] for axis in range(len(end))]
    whole = (tuple((*key[:-1], axis) for axis in range(len(end))) for key in near[0] if len(end) > 3)
    choices = [
        *(each for each in whole if all(key in side for key, side in zip(each, near, strict=True))),
        *product(*(side[: _places(len(end))] for side in near)),
    ]
    return min(
        (each for each in choices if all(each.count(key) == 1 for key in each)), key=rank, default=None
    )


def _is_inside(key: Key, path: Coordinates | None) -> bool:
    """Whether it is one entry of the path."""
    for series in path or ():
        depth = next(place for place, step in enumerate(series) if isinstance(step, slice))
        if key[:depth] == series[:depth] and len(key) > depth:
            return True
    return False


def _only_point(run: _ReadRun) -> tuple[Coordinates, ...]:
    """For a solver that cannot be watched and does not converge."""
    tree, size = run.tree, run.trial.size
    parents = [key[:-1] for key in run.scalars(None) if key[0] == RETURNED and key[-1] == size - 1]
    whole = [key for key in parents if len(key) == 1 or len(fetch(tree, key)) == size]
    points = [tuple((*key, axis) for axis in range(size)) for key in whole]
    return tuple(each for each in points if all(isinstance(fetch(tree, key), float) for key in each))[-1:]


def _printed_point(run: _ReadRun, known: Coordinates, source: _ReadRun) -> Coordinates | None:
    """In the sentence most like the one in which the point is `known` to be, on another run."""
    lines, model = run.tree[TEXT], str(known[0][1])
    if not lines:
        return None
    line = max(lines, key=lambda each: SequenceMatcher(None, each, model).ratio())
    if all(key[1] == model for key in known) and len(lines[line]) == len(source.tree[TEXT][model]):
        return tuple((TEXT, line, key[2]) for key in known)
    decimals = [key for key in run.keys if key[0] == TEXT and "." in fetch(run.tree, key)]
    following = tuple(dropwhile(lambda key: key[1] != line, decimals))[: len(known)]
    return following if len(following) == len(known) else None


def _rounding(reader: Reader, runs: list[_ReadRun]) -> float:
    """Half the last digit, if the solver rounds the point that it returns."""
    if not reader.points or reader.points[0][0][0] == TEXT:
        return 0.0
    point = point_at(runs[0].tree, reader.points[0])
    if point is None or (point == runs[0].points).all(axis=1).any() or (point == runs[0].trial.start).all():
        return 0.0
    exact = (n for n in range(1, 11) if all(abs(round(value, n) - value) < 1e-15 for value in point.tolist()))
    return next((0.51 * 10.0**-digits for digits in exact), 0.0)


def _last_moves(reader: Reader, run: _ReadRun) -> list[float]:
    point = point_at(run.tree, reader.points[0]) if reader.points else None
    ends = run.points[-2:] if point is None else np.vstack([run.points[-2:], point])
    return [*np.linalg.norm(np.diff(ends, axis=0), axis=1)]


def _learn_counts(reader: Reader, runs: list[_ReadRun]) -> tuple[Key, ...]:
    taken = [key for point in reader.points for key in point] + ([reader.flag.key] if reader.flag else [])
    steps = [_steps_made(reader, each) for each in runs]
    keys = [[key for key in each.scalars(reader.path) if key not in taken] for each in runs]
    keys[0] = [key for key in keys[0] if not _is_in_table(key, reader, runs)]

    def misses(key: Key) -> list[float]:
        return [_miss(each.tree, key, made) for each, made in zip(runs, steps, strict=True)]

    def is_constant(key: Key) -> bool:
        values = [number_at(each.tree, key) for each in runs]
        return len(values) - values.count(None) > 2 and len(set(values) - {None}) == 1

    def is_count(key: Key) -> bool:
        values = [number_at(each.tree, key) for each in runs]
        # The cap, kept among the settings, is no count; returned in place of one, it is a wrong count.
        echoes_cap = all(value == each.trial.values[CAP] for value, each in zip(values, runs, strict=True))
        if echoes_cap and misses(key)[0] > 2:
            return key[0] == RETURNED and isinstance(key[-1], int) and not reader.path
        return misses(key)[0] <= 2 and (len(set(values)) > 1 or len(set(steps)) == 1)

    if returned := [key for key in keys[0] if key[0] != TEXT and is_count(key)]:
        return (min(returned, key=lambda key: (sum(misses(key)), key[0] != RETURNED)),)
    printed: list[Key] = []
    for each, made, own in zip(runs, steps, keys, strict=True):
        near = [key for key in own if key[0] == TEXT and _miss(each.tree, key, made) <= 2]
        if near and not reader.path and all(number_at(each.tree, key) is None for key in printed):
            ranks = {key: (is_constant(key), _miss(each.tree, key, made), sum(misses(key))) for key in near}
            printed.append(min(near, key=ranks.__getitem__))
    return tuple(printed)


def _is_in_table(key: Key, reader: Reader, runs: list[_ReadRun]) -> bool:
    """Whether it is an entry of something that grows with the path, such as a column of row numbers."""
    sizes = [
        [len(node) for each in runs if isinstance(node := fetch(each.tree, key[:depth]), list | np.ndarray)]
        for depth, step in enumerate(key)
        if isinstance(step, int)
    ]
    return reader.path is not None and any(len(set(each)) > 2 for each in sizes)


def _miss(tree: Tree, key: Key, made: int | None) -> float:
    """A counter that runs the wrong way is still the count, and is wrong."""
    value = number_at(tree, key)
    if value is None or not value.is_integer() or (key[0] == TEXT and not fetch(tree, key).isdigit()):
        return _FAR
    return 2.0 if made is None else min(abs(abs(value) - made), _FAR)


def _steps_made(reader: Reader, run: _ReadRun) -> int | None:
    if len(run.points):
        point = point_at(run.tree, reader.points[0]) if reader.points else None
        is_last = (point == run.points[-1]).all() if point is not None else not run.trial.is_traced
        return len(run.points) - bool(is_last)
    path = path_at(run.tree, reader.path, reader.is_padded) if reader.path else None
    if path is not None and len(distinct(path)) > 1:
        return len(distinct(path)) - 1
    return run.trial.values[CAP] if run.trial.values[CAP] < 10 else None
