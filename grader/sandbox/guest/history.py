"""Everything that the student's top level ever defined, including what a later line replaced."""

import ast
from dataclasses import dataclass
from types import BuiltinFunctionType, FunctionType, ModuleType
from typing import Any

from grader.model.text import Location
from grader.sandbox.guest.inert import Inert, InertModule
from grader.sandbox.guest.own_calls import OwnCalls, is_huge
from grader.sandbox.guest.statements import Statement

UNDEFINED, _LOST = ModuleType("undefined"), object()
_MOST_DEFINITIONS = 2000
_ONLY_SHOW = (
    "matplotlib",
    "mpl_toolkits",
    "pylab",
    "IPython",
    "ipywidgets",
    "tqdm",
    "numba",
    "seaborn",
    "plotly",
)


@dataclass(frozen=True)
class Definition:
    name: str
    value: Any
    namespace: dict[str, Any]
    where: Location
    moment: int


@dataclass(frozen=True)
class Executed:
    """A top-level statement."""

    node: ast.stmt
    code_name: str
    namespace: dict[str, Any]
    where: Location
    moment: int  # just before it


class History:
    """A moment is a count of the times that the globals were looked at."""

    def __init__(self) -> None:
        self.namespaces: dict[str, dict[str, Any]] = {}
        self.definitions: list[Definition] = []
        self.statements: list[Executed] = []
        self.calls = OwnCalls(self._note_values)
        self.moment = self._ended = 0
        self._latest: dict[tuple[str, str], Any] = {}
        self._values: dict[int, dict[str, list[tuple[int, Any]]]] = {}  # by namespace, then name

    def record(self, namespace: dict[str, Any], where: Location, statement: Statement) -> None:
        """The loader calls this after each top-level statement, failed or not."""
        self.namespaces[where.file] = namespace
        self.statements.append(Executed(statement.node, statement.name, namespace, where, self._ended))
        self._ended = self._note_values(namespace)
        for name, value in list(namespace.items()):
            key = (where.file, name)
            if self._latest.get(key) is value or not _is_definition(name, value):
                continue
            self._latest[key] = value
            if len(self.definitions) < _MOST_DEFINITIONS:
                self.definitions.append(Definition(name, value, namespace, where, self.moment))
                self.calls.watch(value)
        self.calls.rearm()

    def value_at(self, namespace: dict[str, Any], name: str, moment: int) -> Any:
        """What the name held then; if it was not yet defined, its first value."""
        values = self._values.get(id(namespace), {}).get(name, ())
        held = next(
            (value for at, value in reversed(values) if at <= moment), values[0][1] if values else _LOST
        )
        return namespace.get(name, UNDEFINED) if held is _LOST else held

    def values_of(self, namespace: dict[str, Any], name: str) -> list[Any]:
        """All that the name has held, in order."""
        held = [value for _, value in self._values.get(id(namespace), {}).get(name, ()) if value is not _LOST]
        return held if held and held[-1] is namespace[name] else [*held, namespace[name]]

    def _note_values(self, namespace: dict[str, Any]) -> int:
        self.moment += 1
        known = self._values.setdefault(id(namespace), {})
        for name, value in list(namespace.items()):
            values = known.setdefault(name, [])
            if not values or values[-1][1] is not value:
                kept = _LOST if is_huge(value) else value
                values += [] if values and values[-1][1] is kept else [(self.moment, kept)]
        return self.moment


def is_absent(value: object) -> bool:
    """Whether it stands for a library that is not installed, and that a result may depend on."""
    return isinstance(value, Inert | InertModule) and not value.__name__.startswith(_ONLY_SHOW)


def _is_definition(name: object, value: object) -> bool:
    if (
        not isinstance(name, str)
        or name.startswith("__")
        or isinstance(value, ModuleType | BuiltinFunctionType)
    ):
        return False
    if isinstance(value, FunctionType | type):  # not the hundreds that `from numpy import *` brings
        return not str(value.__module__).startswith(("numpy", "matplotlib", "sympy."))
    if isinstance(value, Inert):
        return is_absent(value)
    kind = type(value)
    if kind.__name__ in ("ufunc", "_ArrayFunctionDispatcher"):
        return False
    return callable(value) or str(kind.__module__).startswith("sympy")
