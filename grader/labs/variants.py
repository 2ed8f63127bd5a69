"""`mistakes.toml`: each known mistake, as a small edit that makes the master solution wrong."""

import ast
from collections.abc import Iterator
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.errors import InputError
from grader.labs.catalogue import Edits
from grader.labs.files import convert, read_toml, suggest
from grader.labs.loading import SOLUTION, Assignment
from grader.labs.starter import functions_of

MISTAKES = "mistakes.toml"


class Variant(Struct, frozen=True, forbid_unknown_fields=True):
    id: str
    edits: Edits
    task: str = ""  # in the catalogue, every task with that algorithm
    needs: str = ""  # another function of the solution, which a lab may not have


class _File(Struct, frozen=True, forbid_unknown_fields=True):
    mistake: tuple[Variant, ...] = ()


def wrong_solutions(assignment: Assignment, solution: str) -> list[tuple[Variant, str]]:
    path = assignment.find(MISTAKES)
    if path is None:
        return list(_from_catalogue(assignment, solution))
    tasks = assignment.manifest.automatic
    listed = convert(read_toml(path), _File, path).mistake
    variants = [each for each in listed if each.task not in assignment.manifest.dropped]
    for variant in variants:
        if variant.task not in tasks:
            cure = suggest(variant.task, list(tasks))
            raise InputError(f"{path}: mistake `{variant.id}` has an unknown `task`: {cure}")
    return [(variant, _edited(solution, tasks[variant.task].function, variant, path)) for variant in variants]


def _from_catalogue(assignment: Assignment, solution: str) -> Iterator[tuple[Variant, str]]:
    for task_id, algorithm in assignment.algorithms.items():
        path, function = (
            assignment.catalogue.folder(algorithm) / MISTAKES,
            assignment.manifest.tasks[task_id].function,
        )
        for variant in convert(read_toml(path), _File, path).mistake if path.exists() else ():
            is_possible = not variant.needs or f"def {variant.needs}(" in solution
            if not is_possible or variant.id in assignment.conventions(task_id).excused:
                continue
            try:
                yield replace(variant, task=task_id), _edited(solution, function, variant, path)
            except InputError:
                if not assignment.find(SOLUTION):  # a lab's own solution need not fit the catalogue's edits
                    raise


def _edited(source: str, function: str, variant: Variant, path: Path) -> str:
    node = functions_of(ast.parse(source))[function]
    lines = source.splitlines(keepends=True)
    first, last = node.lineno - 1, node.end_lineno
    body, before, after = ("".join(part) for part in (lines[first:last], lines[:first], lines[last:]))
    for old, new in variant.edits:
        if body.count(old) == 1:
            body = body.replace(old, new)
        elif old not in body and (before + after).count(old) == 1:
            before, after = before.replace(old, new), after.replace(old, new)
        else:
            raise InputError(
                f"{path}: mistake `{variant.id}`: change `edits` so that {old!r} occurs exactly once"
                f" in `{function}`, or else once in the rest of the solution"
            )
    edited = before + body + after
    try:
        ast.parse(edited)
    except SyntaxError as error:
        raise InputError(f"{path}: mistake `{variant.id}`: its `edits` break the code: {error.msg}") from None
    return edited
