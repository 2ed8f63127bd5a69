"""Runs the author's notebook once, noting how it calls each task and what it asserts of them."""

import ast
import contextlib
import functools
import inspect
import io
import os
import random
import warnings
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from unittest import mock

import numpy as np

from grader.errors import InputError
from grader.judging.stored_values import StoredAssertion, StoredCall, tagged
from grader.sandbox.guest.calling.plain import plain
from grader.tools.notebook_lab.outline import CellStatement, Outline
from grader.tools.notebook_lab.storing import Storer, Unstorable

_CALLS_A_STATEMENT, _MOST_CALLS = 3, 40


@dataclass
class Observed:
    """Of one task."""

    calls: list[tuple[StoredCall, Any]] = field(default_factory=list)  # each with its result
    assertions: list[tuple[StoredAssertion, CellStatement]] = field(default_factory=list)
    form: Any = None
    first_use: int | None = None  # the rank of a statement
    obstacle: str = ""


@dataclass(frozen=True)
class _Step:
    statement: CellStatement
    scope: dict[str, Any] | None  # None if some value cannot be stored
    tasks: frozenset[str]  # whose results it reads


class NotebookRun:
    def __init__(self, outline: Outline, path: Path) -> None:
        self.observed: dict[str, Observed] = defaultdict(Observed)
        self.notes: list[str] = []
        self.asserted: dict[str, Any] = {}  # the variables that asserts read, as they then were
        self._outline, self._path = outline, path
        private = (each for each in outline.statements if outline.is_secret(each))
        self._storer = Storer(
            {cell.file: cell for cell in outline.cells},
            {(each.cell.file, line) for each in private for line in each.lines},
        )
        self._names: dict[str, Any] = {"__name__": "__main__", "display": lambda *_, **__: None}
        self._origins: dict[str, list[_Step]] = {}  # how each variable came of the tasks' results
        self._alive: list[Any] = []  # the storer knows the tasks by their identity
        self._rank, self._quota = 0, dict[str, int]()
        np.random.seed(0)  # noqa: NPY002 - the one that notebooks use
        random.seed(0)
        with (
            contextlib.chdir(path.resolve().parent),
            contextlib.redirect_stdout(io.StringIO()),
            warnings.catch_warnings(action="ignore"),
            mock.patch.dict(os.environ, MPLBACKEND="agg"),
        ):
            for rank, statement in enumerate(outline.statements):
                self._rank, self._quota = rank, {}
                self._run(statement)

    def last_value(self, name: str) -> Any:
        return plain(self._names.get(name))

    def _run(self, statement: CellStatement) -> None:
        if statement.asserts and not statement.function:
            self.asserted |= {name: self.last_value(name) for name in sorted(statement.reads)}
        steps = [] if statement.function or statement.is_import else self._steps_to(statement)
        try:
            exec(compile(ast.Module([statement.node], []), statement.cell.file, "exec"), self._names)
        except (Exception, SystemExit) as error:
            raise InputError(
                f"{self._path}, cell {statement.cell.number}, line {statement.lines[0]}:"
                f" {type(error).__name__}: {error}. The notebook must run from top to bottom"
            ) from None
        if (name := statement.function) in self._outline.tasks:
            self._names[name] = watched = self._watched(name, self._names[name])
            self._alive.append(watched)
            self._storer.tasks[id(watched)] = name
        tasks = {name for step in steps for name in step.tasks}
        for name in statement.writes:
            self._origins[name] = steps if tasks else []
        tests = (each for name, each in self._outline.functions.items() if name not in self._outline.tasks)
        if tasks and (statement.asserts or any(e.asserts and e.function in statement.reads for e in tests)):
            self._note_assertion(steps, [name for name in self._outline.tasks if name in tasks][-1])

    def _steps_to(self, statement: CellStatement) -> list[_Step]:
        read = sorted(statement.reads & self._names.keys())
        earlier = {step.statement: step for name in read for step in self._origins.get(name, ())}
        given = {name: self._names[name] for name in read if not self._origins.get(name)}
        try:
            scope = {name: self._storer.stored(value) for name, value in given.items()}
        except Unstorable:
            step = _Step(statement, None, frozenset(statement.reads & self._outline.tasks.keys()))
        else:
            step = _Step(statement, scope, frozenset(tagged(list(scope.values()), "task")))
        return [*(earlier[each] for each in self._outline.statements if each in earlier), step]

    def _note_assertion(self, steps: list[_Step], task: str) -> None:
        statement = steps[-1].statement
        if any(step.scope is None for step in steps):
            self.notes.append(
                f"cell {statement.cell.number}: an assert is left out: its values cannot be stored"
            )
            return
        stored = [(ast.unparse(step.statement.node), step.scope or {}) for step in steps]
        is_private = _is_private([list(scope.values()) for _, scope in stored], task) or any(
            self._outline.is_secret(step.statement) for step in steps
        )
        is_hidden = statement.is_hidden or statement.is_solution
        self.observed[task].assertions.append((StoredAssertion(stored, is_private, is_hidden), statement))

    def _watched(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        seen, signature = self.observed[name], inspect.signature(function)

        @functools.wraps(function)
        def watched(*arguments: Any, **keywords: Any) -> Any:
            seen.first_use = self._rank if seen.first_use is None else seen.first_use
            self._quota[name] = self._quota.get(name, 0) + 1
            if self._quota[name] > _CALLS_A_STATEMENT or len(seen.calls) >= _MOST_CALLS:
                return function(*arguments, **keywords)
            try:
                given = signature.bind(*arguments, **keywords).arguments
                stored = {key: self._storer.stored(value) for key, value in given.items()}
            except (Unstorable, TypeError) as error:
                seen.obstacle = f"among its arguments, {error}"
                return function(*arguments, **keywords)
            result = function(*arguments, **keywords)
            is_hidden = self._outline.statements[self._rank].is_hidden
            call = StoredCall(stored, _is_private(list(stored.values())), is_hidden)
            if all(call.arguments != other.arguments for other, _ in seen.calls):
                seen.calls.append((call, plain(result)))
            seen.form = seen.form or _form(result)
            return result

        return watched


def _is_private(stored: Any, tested: str = "") -> bool:
    others = set(tagged(stored, "task")) - {tested}
    return bool(others) or any(function["is_private"] for function in tagged(stored, "function"))


def _form(result: Any) -> Any:
    if isinstance(result, tuple):
        return [_form(item) for item in result]
    return "array" if isinstance(result, np.ndarray) else "list" if isinstance(result, list) else None
