"""Finds the answer to a task that asks for a value: the variable that the statement names."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from grader.author.case import OutOfTime
from grader.author.value import Value, as_array
from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.given import GivenBinding
from grader.binding.outcome import Bound, Unbound
from grader.model.text import Location, Text

NOT_A_FUNCTION = -1  # the index of a candidate that stands for a variable


@dataclass(frozen=True)
class StoredAnswer:
    """What a check of such a task receives as `solver`."""

    value: Value
    earlier: tuple[Any, ...]  # what the variable held before
    expected: Any  # in a kit, something of the same form
    tolerance: float

    def matches(self, seen: Any, expected: Any = None) -> bool:
        """The gap is relative to the largest expected entry, or absolute if they are all zero."""
        right = np.asarray(self.expected if expected is None else expected)
        if right.dtype.kind not in "iuf" or (numbers := as_array(seen, right.shape)) is None:
            return False
        return bool(np.abs(numbers - right).max() <= self.tolerance * (np.abs(right).max() or 1))


def values_in(inventory: Inventory, name: str) -> dict[str, list[Any]]:
    reply = inventory.session.ask({"op": "values", "name": name}, seconds=5.0)
    if reply.failure and reply.failure.kind == "total":
        raise OutOfTime
    found = reply.value if isinstance(reply.value, dict) else {}
    return {key: held for key, held in found.items() if isinstance(held, list) and held}


@dataclass(frozen=True)
class ByVariable:
    name: str
    expected: Any
    tolerance: float
    is_known: bool  # a kit does not know the answer

    def find(self, inventory: Inventory, given: GivenBinding | None) -> list[Bound] | Unbound:
        name, say = given.function if given and given.function else self.name, inventory.messages.say
        found, statements = values_in(inventory, name), list(_statements(inventory))
        assigning = [(where, node) for where, node in statements if name in _names(node, ast.Store)]
        written = [where for where, node in assigning if not _is_blank(node)]
        *earlier, value = found.get(name, [None])
        answer = StoredAnswer(
            Value(value, Text.same(f"`{name}`")), tuple(earlier), self.expected, self.tolerance
        )
        if value is not None:
            where = written[-1] if written else Location(inventory.submission.program.modules[0].file)
            candidate = _candidate(name, where, _functions_behind(name, statements, inventory))
            return [Bound(candidate, say("understood-variable", name=name), lambda _: answer)]
        if written:
            return Unbound("needs_review", say("variable-empty", name=name), written[-1])
        for part in inventory.submission.unparsed:
            if name in part.source:
                return Unbound("needs_review", say("does-not-parse", name=name, error=part.error), part.where)
        if any(each.name == name for each in inventory.candidates):
            return Unbound("needs_review", say("variable-elsewhere", name=name, other=f"{name}()"))
        for other in sorted(found.keys() - {name}):
            is_alike = other.replace("_", "").lower() == name.replace("_", "").lower()
            if is_alike or (self.is_known and answer.matches(found[other][-1])):
                return Unbound("needs_review", say("variable-elsewhere", name=name, other=other))
        return Unbound("missing", say("no-such-variable", name=name))


def _statements(inventory: Inventory) -> Iterator[tuple[Location, ast.stmt]]:
    for module in inventory.submission.program.modules:
        for block in module.blocks:
            for node in ast.parse(block.source).body:
                if not isinstance(node, ast.FunctionDef | ast.ClassDef):
                    yield Location(module.file, cell=block.cell, line=block.line + node.lineno - 1), node


def _names(node: ast.AST, use: type[ast.expr_context]) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name) and isinstance(each.ctx, use)}


def _is_blank(node: ast.stmt) -> bool:
    return isinstance(node, ast.Assign) and ast.unparse(node.value) in ("None", "...")


def _functions_behind(
    name: str, statements: list[tuple[Location, ast.stmt]], inventory: Inventory
) -> tuple[int, ...]:
    """Those that the value was computed with: a slip in one of them is paid once."""
    wanted = {name}
    for _, node in reversed(statements):
        if wanted & _names(node, ast.Store):
            wanted |= _names(node, ast.Load)
    called = [each for each in inventory.candidates if each.name in wanted]
    return tuple(sorted({index for each in called for index in (each.index, *each.reaches)}))


def _candidate(name: str, where: Location, reaches: tuple[int, ...]) -> Candidate:
    flags = dict.fromkeys(("shadowed", "foreign", "loops", "generates", "stateful", "absent"), False)
    others: dict[str, Any] = {**flags, "parameters": (), "names": frozenset(), "settings": {}, "literals": ()}
    return Candidate(NOT_A_FUNCTION, name, where, reaches=reaches, **others)
