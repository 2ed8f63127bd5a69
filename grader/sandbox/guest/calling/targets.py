"""The things that the judge may call: functions, lambdas and methods, earlier definitions included."""

import dis
import functools
import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from types import CodeType, FunctionType, MethodType
from typing import Any

from grader.sandbox.guest.history import Definition, History, is_absent
from grader.sandbox.guest.own_calls import OwnCall
from grader.sandbox.protocol import places

_MOST_EXPRESSIONS = 12
_JUMPS_BACK = frozenset(operation for name, operation in dis.opmap.items() if "JUMP_BACKWARD" in name)
_IMMUTABLE_TYPE = 1 << 8  # a flag of the classes written in C, which can hold no student's function


@dataclass(frozen=True, eq=False)
class Target:
    name: str
    callable: Callable[..., Any]
    function: FunctionType | None  # the student's own code behind it, if it has any
    definition: Definition
    owner: type | None = None  # the class to build first
    moment: int = 0  # it sees the globals as they then were
    own_call: OwnCall | None = None
    own_construction: OwnCall | None = None

    @property
    def shadowed(self) -> bool:
        return self.definition.namespace.get(self.definition.name) is not self.definition.value


def is_students(function: object) -> bool:
    return isinstance(function, FunctionType) and places.is_students(function.__code__)


def defined_targets(history: History) -> list[Target]:
    """In the order of their definition, which is the same in every case."""
    found: dict[tuple[int, str], Target] = {}
    expressions = 0
    for definition in history.definitions:
        if _is_expression(definition.value):
            expressions += 1
            if expressions > _MOST_EXPRESSIONS:
                continue
        for target in _targets_in(definition):
            found.setdefault((id(definition.value), target.name), target)
    return list(found.values())


def _targets_in(definition: Definition) -> Iterator[Target]:
    name, value = definition.name, definition.value
    if isinstance(value, type):
        if (constructor := methods_of(value).get("__init__")) and loops(constructor.__code__):
            yield Target(name, value, constructor, definition)  # it does the work as it is built
        for member, function in methods_of(value).items():
            if member == "__call__" or not member.startswith("__"):
                needs_instance = isinstance(inspect.getattr_static(value, member), FunctionType)
                owner = value if needs_instance else None
                yield Target(f"{name}.{member}", getattr(value, member), function, definition, owner)
    elif _is_expression(value):
        yield Target(name, _evaluator(value), None, definition)
    elif callable(value) and not str(type(value).__module__).startswith("sympy"):
        code = code_behind(value)
        if is_students(code) or (code and code.__name__ == "_lambdifygenerated"):
            yield Target(name, value, code, definition)
        elif name != getattr(value, "__name__", None) and (
            is_absent(value) or isinstance(value, FunctionType | functools.partial)
        ):
            yield Target(name, value, None, definition)  # a library routine under the student's own name


def loops(code: CodeType) -> bool:
    return not _JUMPS_BACK.isdisjoint(code.co_code[::2])


def methods_of(kind: type) -> dict[str, FunctionType]:
    bases = (base for base in reversed(kind.__mro__) if not base.__flags__ & _IMMUTABLE_TYPE)
    members = {name: member for base in bases for name, member in vars(base).items()}
    functions = {name: code_behind(getattr(member, "fget", member)) for name, member in members.items()}
    return {name: function for name, function in functions.items() if function and is_students(function)}


def code_behind(value: Any) -> FunctionType | None:
    for _ in range(6):
        if isinstance(value, MethodType | staticmethod | classmethod):
            value = value.__func__
        elif isinstance(value, functools.partial):
            value = value.func
        elif inner := next(
            filter(None, map(getattr(value, "__dict__", {}).get, ("__wrapped__", "pyfunc"))), None
        ):
            value = inner
        else:
            break
    return value if isinstance(value, FunctionType) else None


def _is_expression(value: object) -> bool:
    """A SymPy formula in a few variables can stand for a function."""
    from_sympy = str(type(value).__module__).startswith("sympy") and not isinstance(value, type)
    return from_sympy and 2 <= len(getattr(value, "free_symbols", ())) <= 3


def _evaluator(expression: Any) -> Callable[..., Any]:
    symbols = sorted(expression.free_symbols, key=str)
    return lambda *point: expression.subs(dict(zip(symbols, point, strict=True)))
