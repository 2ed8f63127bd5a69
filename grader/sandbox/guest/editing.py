"""Performs a job with one top-level statement of the student's replaced, and follows the lines that run.

`edit` is the new statement: its compiler's file name, the first and last line of the old one, and its text.
`lines` is how many of the student's lines may run. With `notes`, the job "notes" then tells what they did.
"""

import __future__

import ast
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from functools import lru_cache
from types import CodeType, FrameType, FunctionType
from typing import Any

import numpy as np

from grader.sandbox.guest.calling.plain import plain
from grader.sandbox.guest.calling.targets import code_behind, methods_of
from grader.sandbox.guest.evaluator import Evaluator
from grader.sandbox.guest.history import History
from grader.sandbox.protocol import places

Job = dict[str, Any]
Tracer = Callable[..., Any]
_PROBE = "_probe_"
_MOST_PROBES, _LARGEST_PROBE, _VISITS_NOTED = 60, 2500, 2
_SORTS = (
    (bool | np.bool_, "flag"),
    (int | np.integer, "integer"),
    (float | complex | np.number, "number"),
    (list | tuple | set, "list"),
)


class OutOfLines(BaseException):
    """Ends an endless loop at the same point on any machine, which a timer would not."""


class _Follower:
    def __init__(self, limit: int, evaluate: Evaluator) -> None:
        self.count, self._limit = 0, limit
        self._evaluate, self._allowed = evaluate, evaluate.allowed
        self.visits: dict[places.Spot, list[int]] = {}  # how many, and the evaluations made before the first
        self.sorts: set[tuple[str, int, str, str]] = set()
        self.probes: list[Any] = []
        self.passes = 0

    def counting(self, frame: FrameType, *_: object) -> Any:
        return self._count if places.is_students(frame.f_code) else None

    def noting(self, frame: FrameType, *_: object) -> Any:
        return self._note if places.is_students(frame.f_code) else None

    def probe(self, value: Any, *names: str) -> Any:
        self.passes += 1
        if len(self.probes) < _MOST_PROBES:
            own = sys._getframe(1).f_locals
            self.probes.append([_small(value), {name: _small(own[name]) for name in names if name in own}])
        return value

    def _count(self, *_: object) -> Any:
        self.count += 1
        if self.count > self._limit:
            raise OutOfLines
        return self._count

    def _note(self, frame: FrameType, event: str, _: object) -> Any:
        self._count()
        spot = frame.f_code.co_filename, frame.f_lineno or frame.f_code.co_firstlineno
        visits = self.visits.setdefault(spot, [0, self._allowed - self._evaluate.allowed])
        visits[0] += event == "line"
        if visits[0] <= _VISITS_NOTED:
            own = dict(frame.f_locals)
            own |= {f"self.{name}": held for name, held in getattr(own.get("self"), "__dict__", {}).items()}
            home = spot[0], frame.f_code.co_firstlineno
            self.sorts.update((*home, name, _sort(held)) for name, held in own.items() if held is not None)
        return self._note


_latest: list[_Follower] = []


def edited(job: Job, history: History, evaluate: Evaluator, perform: Callable[[Job], Any]) -> Any:
    """The inner job's value, and how many lines ran."""
    _latest[:] = [follower := _Follower(job["lines"], evaluate)]
    with ExitStack() as undo:
        if job["edit"]:
            _replace(undo, history, follower, *job["edit"])
        if job["lines"]:
            _follow(undo, follower.noting if job["notes"] else follower.counting)
        value = perform(job["job"])
    if follower.count > job["lines"]:  # the student's code caught it
        raise OutOfLines
    return [value, follower.count]


def lines_run() -> int:
    return _latest[-1].count


def notes() -> dict[str, Any]:
    follower = _latest.pop()
    return {
        "visits": [[*spot, *visits] for spot, visits in follower.visits.items()],
        "sorts": [list(each) for each in sorted(follower.sorts)],
        "probes": follower.probes,
        "passes": follower.passes,
    }


def _follow(undo: ExitStack, tracer: Tracer) -> None:
    """Python has room for one tracer, and the inner job may set its own: both are then told."""
    settrace = sys.settrace
    undo.callback(settrace, sys.gettrace())
    set_for_now(undo, vars(sys), "settrace", lambda other: settrace(_both(tracer, other)))
    settrace(tracer)


def _both(first: Tracer | None, second: Tracer | None) -> Tracer | None:
    if first is None or second is None:
        return first or second
    return lambda *event: _both(first(*event), second(*event))


def _replace(
    undo: ExitStack, history: History, follower: _Follower, name: str, first: int, last: int, text: str
) -> None:
    module = _compiled(name, first, text)
    codes = list(_codes_in(module))
    home = places.locate(module, first)
    namespace = history.namespaces[home.file if home else ""]
    set_for_now(undo, namespace["__builtins__"], _PROBE, follower.probe)
    if not codes:  # a constant
        assigned: dict[str, Any] = {}
        exec(module, namespace, assigned)
        for variable, value in assigned.items():
            set_for_now(undo, namespace, variable, value)
    for function in _functions_of(history):
        old = function.__code__
        if old.co_filename == name and first <= old.co_firstlineno <= last:
            twins = [code for code in codes if code.co_qualname == old.co_qualname]
            undo.callback(setattr, function, "__code__", old)
            function.__code__ = min(twins, key=lambda code: abs(code.co_firstlineno - old.co_firstlineno))
            if function.__defaults__ and old.co_firstlineno == first:
                undo.callback(setattr, function, "__defaults__", function.__defaults__)
                function.__defaults__ = _defaults(text, function.__defaults__)


def set_for_now(undo: ExitStack, namespace: dict[str, Any], name: str, value: Any) -> None:
    if name in namespace:
        undo.callback(namespace.__setitem__, name, namespace[name])
    else:
        undo.callback(namespace.pop, name, None)
    namespace[name] = value


@lru_cache(maxsize=2)
def _compiled(name: str, first: int, text: str) -> CodeType:
    flags = __future__.annotations.compiler_flag
    with warnings.catch_warnings(action="ignore"):
        code: CodeType = compile("\n" * (first - 1) + text, name, "exec", flags, dont_inherit=True)
    return code


def _defaults(text: str, old: tuple[Any, ...]) -> tuple[Any, ...]:
    """Plain numbers are read from the new heading. The others keep the value that they were loaded with."""
    numbers = _numbers_in_heading(text.partition(":\n")[0])
    return tuple(numbers.get(place, value) for place, value in enumerate(old))


@lru_cache(maxsize=4)
def _numbers_in_heading(heading: str) -> dict[int, Any]:
    numbers = {}
    with suppress(SyntaxError):
        definition = ast.parse(heading + ": pass").body[0]
        for place, node in enumerate(
            definition.args.defaults if isinstance(definition, ast.FunctionDef) else ()
        ):
            with suppress(ValueError):
                numbers[place] = ast.literal_eval(node)
    return {place: number for place, number in numbers.items() if isinstance(number, int | float)}


def _codes_in(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _codes_in(constant)


@lru_cache(maxsize=1)
def _functions_of(history: History) -> list[FunctionType]:
    """With methods, and the functions that a decorator hides."""
    pending: list[Any] = []
    for value in (definition.value for definition in history.definitions):
        pending += methods_of(value).values() if isinstance(value, type) else [code_behind(value)]
    found: list[FunctionType] = []
    for value in pending:
        if isinstance(value, FunctionType) and value not in found and places.is_students(value.__code__):
            found.append(value)
            with suppress(ValueError):  # an empty cell
                pending += [cell.cell_contents for cell in value.__closure__ or ()]
    return found


def _sort(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return ("number", "vector", "matrix")[min(2, sum(length > 1 for length in value.shape) or value.ndim)]
    sort = next((sort for kinds, sort in _SORTS if isinstance(value, kinds)), "other")
    return "function" if callable(value) else sort


def _small(value: Any) -> Any:
    """None for what is too large to show, and for a generator, which looking would use up."""
    if isinstance(value, list | tuple):
        return [_small(item) for item in value] if len(value) <= _MOST_PROBES else None
    if isinstance(value, dict):
        return _small(list(value.values()))
    if isinstance(value, np.ndarray):
        return plain(value) if value.size <= _LARGEST_PROBE else None
    return plain(value) if isinstance(value, int | float | complex | str | np.generic) else None
