"""Finds each result of a formula or a search among the items that the student's function gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product
from typing import Any

import numpy as np

from grader.author.roles import Role
from grader.author.value import ABSENT, as_array
from grader.binding.candidates.syntax import Definition
from grader.binding.candidates.vocabulary import matches
from grader.binding.inputs.trial import Trial
from grader.binding.outputs.flags import name_of
from grader.binding.outputs.leaves import ATTRIBUTES, RETURNED, TEXT, Key, numbers_by_line

_LONGEST_RECORD, _MOST_READINGS, _MOST_CHOICES = 12, 4, 5


@dataclass(frozen=True)
class Items:
    keys: dict[Role, Key]
    is_plain: bool = False  # the result is as the solution's

    def read(self, trial: Trial, results: Sequence[Role], calls: list[tuple[Any, ...]]) -> dict[str, Any]:
        """A result that is not there is None, or ABSENT if it may be left out."""
        tree, found = _tree(trial), dict[str, Any]()
        for role, key in self.keys.items():
            item = _item(tree, key, role)
            if not role.derive:
                found[role.name] = item
            elif _fits(item, role, sized=False):
                given = {**trial.values, role.name: item, "calls": calls}
                found |= dict(zip(role.replaces, role.derive(given), strict=True))
        return {role.name: found.get(role.name, ABSENT if role.optional else None) for role in results}

    def gives(self, role: Role) -> bool:
        return any(each is role or role.name in each.replaces for each in self.keys)

    @property
    def is_printed(self) -> bool:
        return any(key[0] == TEXT for key in self.keys.values())


def _tree(trial: Trial) -> dict[str, Any]:
    lines = (
        numbers_by_line(trial.output.splitlines()[-_LONGEST_RECORD:]) if trial.returned.value is None else {}
    )
    printed = [float(number) for numbers in lines.values() for number in numbers]
    return {RETURNED: trial.returned.value, ATTRIBUTES: trial.returned.attributes, TEXT: printed}


def _children(node: Any) -> dict[Any, Any]:
    if isinstance(node, dict):
        return node
    is_row = isinstance(node, list) or (isinstance(node, np.ndarray) and node.ndim > 0)
    return dict(enumerate(node.tolist() if getattr(node, "ndim", 0) == 1 else node)) if is_row else {}


def _item(tree: dict[str, Any], key: Key, role: Role) -> Any:
    node = tree[str(key[0])]
    if role.kind == "vector" and isinstance(node, np.ndarray) and node.ndim == 1:
        return node  # an early return may leave the other items out
    for step in key[1:]:
        if not (children := _children(node)) and role.kind == "number":
            break
        node = children.get(step)
    return _as_history(node) if role.kind == "history" else node


def _as_history(node: Any) -> Any:
    """Pairs of a vector and a list of whole numbers, from records that hold them in any order."""
    pairs = []
    for record in _children(node).values() if isinstance(node, list) else ():
        arrays = [(item, as_array(item, (None,))) for item in _children(record).values() if np.iterable(item)]
        indices = [item for item, array in arrays if array is not None and not isinstance(item, np.ndarray)]
        indices = [item for item in indices if all(type(each) is int for each in item)]
        vectors = [
            item for item, array in arrays if array is not None and not any(item is each for each in indices)
        ]
        if not (vectors and indices):
            return None
        pairs.append([vectors[0], indices[-1]])
    return pairs or None


def _fits(node: Any, role: Role, sized: bool = True) -> bool:
    is_flag = isinstance(node, bool) or (
        isinstance(node, np.ndarray) and node.dtype == bool and node.size == 1
    )
    match role.kind:
        case "flag":
            return is_flag or (type(node) is int and node in (0, 1))
        case "word":
            return isinstance(node, str)
        case "history":
            return _as_history(node) is not None
        case "integer":
            return (number := as_array(node, ())) is not None and not is_flag and float(number).is_integer()
    shape = (None,) if role.kind == "series" else role.shape if sized else (None,) * len(role.shape)
    return not is_flag and as_array(node, shape) is not None


def _nodes(tree: dict[str, Any]) -> Iterator[tuple[Key, Any]]:
    yield (RETURNED,), tree[RETURNED]
    level: list[tuple[Key, Any]] = [((top,), node) for top, node in tree.items()]
    for _ in range(2):
        wide = [
            (key, _children(node)) for key, node in level if len(key) == 1 or getattr(node, "ndim", 1) == 1
        ]
        level = [
            ((*key, step), item)
            for key, items in wide
            if len(items) <= _LONGEST_RECORD
            for step, item in items.items()
        ]
        yield from level


def _equal(node: Any, expected: Any) -> bool:
    if isinstance(expected, str) or expected is None:
        return bool(isinstance(node, str) and node == expected)
    wanted = (
        as_array(expected, np.shape(expected))
        if not isinstance(expected, list)
        else as_array(expected, (None,))
    )
    seen = None if wanted is None else as_array(node, wanted.shape)
    return seen is not None and wanted is not None and bool(np.allclose(seen, wanted, rtol=1e-6, atol=1e-12))


def is_plain(trial: Trial, results: Sequence[Role], definition: Definition | None) -> bool:
    """Whether it gives the solution's items in the solution's order, as far as shapes and names can tell."""
    value = trial.returned.value
    if len(results) == 1:
        return _fits(value, results[0])
    items = _children(value)
    if len(items) != len(results) or isinstance(value, dict):
        return False
    names = [name_of((RETURNED, place), definition) for place in items]
    named = [[place for place, name in enumerate(names) if matches(name, role.words)] for role in results]
    is_reordered = all(len(each) == 1 for each in named) and named != [[place] for place in items]
    return not is_reordered and all(map(_fits, items.values(), results))


def readings(
    trial: Trial, gives: Sequence[Role], definition: Definition | None, expected: dict[str, Any]
) -> list[Items]:
    """The likeliest first. There is one alone if the values, or the names, leave no doubt."""
    nodes = list(_nodes(_tree(trial)))

    def places(role: Role) -> list[Key | None]:
        fitting = {key: node for key, node in nodes if _fits(node, role)}
        named = [key for key in fitting if matches(name_of(key, definition), role.words)]
        right = [
            key
            for key, node in fitting.items()
            if role.name in expected and _equal(node, expected[role.name])
        ]
        if sure := [key for key in named if key in right] or (named if len(named) == 1 else right):
            return [*sure[:_MOST_CHOICES]]
        guesses = [] if role.optional and role.kind == "series" else list(fitting)
        shallow = [key for key in guesses if len(key) == len(guesses[0]) or len(key) < 3]
        return [*shallow[:_MOST_CHOICES], None]

    results = [role for role in gives if not role.derive]
    forms = [results] + [
        [role, *(each for each in results if each.name not in role.replaces)] for role in gives if role.derive
    ]
    found = []
    for roles in forms:
        choices = (
            each for each in product(*map(places, roles)) if all(each.count(key) == 1 for key in each if key)
        )
        fullest = sorted(islice(choices, 200), key=lambda each: each.count(None))
        found += [
            Items({role: key for role, key in zip(roles, each, strict=True) if key})
            for each in fullest[:_MOST_READINGS]
            if each.count(None) == fullest[0].count(None)
        ]
    whole = [each for each in found if all(role.optional or each.gives(role) for role in results)]
    return whole or [each for each in found if each.keys][:1]
