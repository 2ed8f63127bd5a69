"""An assignment's messages, less those that only its hidden checks can give."""

import ast
import re
from collections.abc import Collection
from functools import cache
from pathlib import PurePosixPath
from typing import Any

from grader.labs.catalogue import CATALOGUE, package_of
from grader.labs.files import overlay, read_toml
from grader.labs.loading import Assignment
from grader.labs.messages import MESSAGES
from grader.tools.kit.engine import engine_files
from grader.tools.kit.imports import parsed
from grader.tools.kit.public_code import entry_files, module_files, strings_in
from grader.tools.kit.wheels import Files

_SPEAKERS = ("grader/author/", "grader/binding/", "grader/judging/", "assignments/")


class _Mentions:
    """The keys that some code can name: its strings, and whatever its f-strings and prefixes can become."""

    def __init__(self, code: Files) -> None:
        trees = [tree for _, tree in parsed(code)]
        self._strings = {text for tree in trees for text in strings_in(tree)}
        nodes = (node for tree in trees for node in ast.walk(tree))
        self._patterns = {pattern for node in nodes if (pattern := _pattern(node))}

    def writes(self, key: str) -> bool:
        return key in self._strings

    def spells(self, key: str) -> bool:
        """From its own strings alone, as `f"{method}-{outcome}"` does."""
        cuts = (match.start() for match in re.finditer("-", key) if self.writes("-"))
        pieces = [(key,), *((key[:cut], key[cut + 1 :]) for cut in cuts), *self._fillings(key)]
        return any(self._strings.issuperset(each) for each in pieces)

    def may_name(self, key: str) -> bool:
        return self.spells(key) or bool(self._fillings(key))

    def _fillings(self, key: str) -> list[tuple[str, ...]]:
        return [match.groups() for pattern in self._patterns if (match := re.fullmatch(pattern, key))]


def _pattern(node: ast.AST) -> str | None:
    if isinstance(node, ast.JoinedStr):
        parts: list[ast.expr] = node.values
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        parts = [node.left, node.right]
    else:
        return None
    words = [part.value if isinstance(part, ast.Constant) else None for part in parts]
    if not any(isinstance(word, str) and re.search("[a-z]{2}", word) for word in words):
        return None
    return "".join(re.escape(word) if isinstance(word, str) else "(.*)" for word in words)


@cache
def _engine_mentions() -> _Mentions:
    return _Mentions({name: code for name, code in engine_files().items() if name.startswith(_SPEAKERS)})


def public_messages(
    assignment: Assignment, code: Files, mistakes: Collection[str]
) -> dict[str, dict[str, Any]]:
    """By file of the kit. `mistakes` are those that a public case can show."""
    own = module_files(assignment, "hidden")[1]
    entries = assignment.catalogue.files() if assignment.algorithms else {}
    left = {name: content for name, content in entries.items() if f"{CATALOGUE}/{name}" not in code}
    hidden_entries = {name: left[name] for name in entry_files(assignment, "hidden") if name in left}
    public, hidden, absent = _Mentions(code), _Mentions(own | hidden_entries), _Mentions(own | left)

    def stays(section: str, key: str) -> bool:
        """Every check's title does, to list the points."""
        if section == "checks" or public.spells(key) or _engine_mentions().may_name(key):
            return True
        if public.may_name(key) and not hidden.writes(key):
            return True
        return key in mistakes if section == "mistakes" else not absent.may_name(key)

    return {
        name: {
            section: {key: entry for key, entry in words.items() if stays(section, key)}
            for section, words in table.items()
        }
        for name, table in _tables(assignment).items()
    }


def _tables(assignment: Assignment) -> dict[str, dict[str, Any]]:
    table: dict[str, Any] = {}
    for folder in reversed(assignment.folders):
        if (folder / MESSAGES).exists():
            table = overlay(table, read_toml(folder / MESSAGES))
    catalogue = assignment.catalogue
    names = (
        PurePosixPath(folder, MESSAGES).as_posix()
        for algorithm in assignment.algorithms.values()
        for folder in (package_of(algorithm), *catalogue.shared(algorithm), "")
    )
    return {MESSAGES: table} | {
        f"{CATALOGUE}/{name}": read_toml(path)
        for name in dict.fromkeys(names)
        if (path := catalogue.find(name))
    }
