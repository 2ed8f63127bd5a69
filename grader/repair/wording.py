"""Says what the faulty line computes and what it should, by watching it with and without the fix."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from grader.labs.messages import Messages, fill, load_messages
from grader.labs.numbers import digits_to_tell_apart
from grader.model.text import Text
from grader.repair.code import Code
from grader.repair.edits import own_expressions
from grader.repair.rehearsal import NOTED, Exercise, Notes, Rehearsal, Take
from grader.repair.suspects import Suspect

_MOST_NAMES, _LONGEST_VECTOR = 3, 4


@cache
def _messages() -> Messages:
    return load_messages([Path(__file__).parent])


def say(key: str, /, digits: int = 4, **values: object) -> Text:
    return fill(_messages().texts[key], values, digits)


def joined(*parts: Text, by: str = " ") -> Text:
    return Text(by.join(part.fr for part in parts), by.join(part.en for part in parts))


def fault_words(rehearsal: Rehearsal, exercise: Exercise, fix: Suspect) -> Text:
    """`exercise` is the one that failed. Its draw is public, so its numbers may be shown."""
    edit = fix.edit
    if edit.name:
        return say("never-updated", name=edit.name, line=fix.where.line)
    versions = (edit.code, edit.line), (Code(edit.draft()), edit.line + edit.shift)
    with rehearsal.reading(exercise.bound):
        seen, expected = (
            rehearsal.run(exercise, Take((fix.passage, _probed(*version)), NOTED, noting=True))
            for version in versions
        )
    advice = say(f"look-at-{edit.kind}")
    for call, (mine, right) in enumerate(zip(seen.notes, expected.notes, strict=False)):
        if (
            edit.kind in ("indentation", "repetition", "surplus")
            and mine.passes != right.passes
            and not seen.overran
        ):
            return joined(_on_passes(mine, right, edit.kind == "surplus"), advice)
        if sentence := _on_values(edit.statement, mine, right):
            return joined(sentence, advice)
        failure = seen.replies[call].failure
        if failure and failure.kind == "exception" and failure.where == fix.where:
            return joined(say("raises", exception=failure.exception), advice)
    return joined(say("proved"), advice)


def _probed(code: Code, line: int) -> str:
    """The source, in which the statement on that line reports its value and the variables that it reads."""
    statement = code.statement_at(line)
    if statement is None or isinstance(statement, ast.FunctionDef):
        return code.source
    watched = _watched(statement)
    names = (node.id for node in own_expressions(statement) if _is_read(node) and isinstance(node, ast.Name))
    beside = "".join(f", {name!r}" for name in dict.fromkeys(names))
    start, end = code.span(watched or statement)
    text = code.source[start:end]
    if isinstance(statement, ast.AugAssign):
        text = f"{text}; _probe_({code.text(statement.target)})"
    elif watched:
        text = f" _probe_(({text}){beside})"
    elif isinstance(statement, ast.Expr | ast.Break | ast.Continue | ast.Return):
        text = f"_probe_(None); {text}"
    return code.source[:start] + text + code.source[end:]


def _is_read(node: ast.expr) -> bool:
    return isinstance(getattr(node, "ctx", None), ast.Load)


def _watched(statement: ast.stmt) -> ast.expr | None:
    match statement:
        case ast.If(value) | ast.While(value) | ast.For(iter=value):
            return value
        case ast.Expr(ast.Call(args=[value]) | ast.Yield(value)) if not isinstance(value, ast.Starred):
            return value
        case ast.Assign(value=value) | ast.AnnAssign(value=value) | ast.Return(value):
            return value.body if isinstance(value, ast.Lambda) else value
    return None


def _on_passes(mine: Notes, right: Notes, is_surplus: bool) -> Text:
    if is_surplus:
        return say("proved")
    seen, expected = (say(f"times-{min(each.passes, 2)}", count=each.passes) for each in (mine, right))
    return say("passes", seen=seen, expected=expected)


@dataclass(frozen=True)
class _Gap:
    path: tuple[int, ...]  # to the part that differs
    seen: Any
    expected: Any


def _on_values(statement: ast.stmt, mine: Notes, right: Notes) -> Text | None:
    is_test = isinstance(statement, ast.If | ast.While)
    for rank, ((seen, beside), (expected, _)) in enumerate(zip(mine.probes, right.probes, strict=False), 1):
        if is_test:
            seen, expected = bool(np.all(seen)), bool(np.all(expected))
        if gap := next(_gaps(seen, expected), None):
            when = say("once" if mine.passes == 1 else "first-pass" if rank == 1 else "later-pass", rank=rank)
            shown = [
                say("holding", name=name, value=value)
                for name, value in beside.items()
                if name.isidentifier() and _is_short(value)
            ]
            if 0 < len(shown) <= _MOST_NAMES + is_test:
                when = say("with", when=when, values=joined(*shown, by=", "))
            return say(f"test-{str(seen).lower()}", when=when) if is_test else _on_gap(statement, gap, when)
    return None


def _on_gap(statement: ast.stmt, gap: _Gap, when: Text) -> Text:
    path, target = gap.path, _target(statement)
    while path and isinstance(target, ast.Tuple) and path[0] < len(target.elts):
        target, path = target.elts[path[0]], path[1:]
    index = f"[{', '.join(map(str, path))}]" if path else ""
    digits = digits_to_tell_apart(gap.seen, gap.expected)
    values = {"when": when, "seen": gap.seen, "expected": gap.expected, "index": index}
    if target:
        return say("assigns", digits, name=ast.unparse(target) + index, **values)
    return say("computes-part" if path else "computes", digits, **values)


def _target(statement: ast.stmt) -> ast.expr | None:
    match statement:
        case ast.Assign([target], value) | ast.AugAssign(target, value=value):
            return None if isinstance(value, ast.Lambda) else target
    return None


def _gaps(seen: Any, expected: Any, path: tuple[int, ...] = ()) -> Iterator[_Gap]:
    if seen is None or expected is None:
        return
    shapes = [(len(each),) if isinstance(each, list) else np.shape(each) for each in (seen, expected)]
    if shapes[0] != shapes[1]:
        yield _Gap(path, *(_shape_words(*each) for each in zip((seen, expected), shapes, strict=True)))
    elif isinstance(seen, list) or isinstance(expected, list):
        for place, pair in enumerate(zip(seen, expected, strict=True)):
            yield from _gaps(pair[0], pair[1], (*path, place))
    elif isinstance(seen, str) or isinstance(expected, str):
        if seen != expected:
            yield _Gap(path, say("word", word=seen), say("word", word=expected))
    elif len(wrong := np.argwhere(~np.isclose(seen, expected, rtol=1e-9, atol=0, equal_nan=True))):
        if _is_short(seen):
            yield _Gap(path, *(np.ravel(each) if np.ndim(each) else each for each in (seen, expected)))
        else:
            entry = tuple(wrong[0].tolist())
            yield _Gap((*path, *entry), seen[entry], expected[entry])


def _shape_words(value: Any, shape: tuple[int, ...]) -> Text:
    if isinstance(value, list):
        return say("list-of", count=len(value))
    return say("array-of", shape=" × ".join(map(str, shape))) if shape else say("single-number")


def _is_short(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return 0 < value.size <= _LONGEST_VECTOR and value.squeeze().ndim <= 1
    return isinstance(value, int | float | complex)
