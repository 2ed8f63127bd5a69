"""What a function can reach: the student's other functions, and the names and constants that they use."""

import contextlib
import dis
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from types import CodeType, FunctionType, ModuleType
from typing import Any

from grader.sandbox.guest.calling.targets import Target, code_behind, is_students, methods_of
from grader.sandbox.guest.history import UNDEFINED, History

_LOAD, _STORE = dis.opmap["LOAD_GLOBAL"], dis.opmap["STORE_GLOBAL"]


@dataclass
class Reach:
    functions: list[FunctionType] = field(default_factory=list)
    names: set[str] = field(default_factory=set)
    # Where each name that the code reads is kept: a namespace, or a class.
    homes: dict[str, list[Any]] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)  # of those names, when the function was used
    # Names that now hold something else, such as a later helper or the function's own result.
    rebound: list[tuple[dict[str, Any], str, Any]] = field(default_factory=list)
    assigned: dict[str, dict[str, Any]] = field(default_factory=dict)  # by `global` statements
    recursive: bool = False


def codes_of(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from codes_of(constant)


@cache
def global_names(code: CodeType) -> tuple[set[str], list[str]]:
    """Those that it reads, and those that it assigns. `dis` takes thirty times as long to tell."""
    loaded, stored, high = set(), [], 0
    for inner in codes_of(code):
        for operation, low in zip(inner.co_code[::2], inner.co_code[1::2], strict=True):
            if operation == _LOAD:
                loaded.add(inner.co_names[(high + low) >> 1])  # the last bit is a flag
            elif operation == _STORE:
                stored.append(inner.co_names[high + low])
            high = (high + low) << 8 if operation == dis.EXTENDED_ARG else 0
    return loaded, stored


@cache
def reach_of(target: Target, history: History) -> Reach:
    reach = Reach()
    classes = [target.definition.value] if isinstance(target.definition.value, type) else []
    pending: list[Any] = [target.function, *getattr(target.callable, "args", ())]
    pending += [methods_of(target.owner).get("__init__")] if target.owner else []
    given = [
        value
        for call in (target.own_call, target.own_construction)
        if call
        for value in call.arguments.values()
    ]
    objects = [type(value) for value in given if not isinstance(value, type) and methods_of(type(value))]
    classes += [kind for kind in objects if not (target.owner and issubclass(kind, target.owner))]
    pending += [methods_of(kind).get("__call__") for kind in objects]
    while pending:
        function = code_behind(pending.pop(0))
        if function is None or function in reach.functions:
            continue
        reach.functions.append(function)
        if not is_students(function):
            continue
        names = {name for code in codes_of(function.__code__) for name in code.co_names}
        reach.names |= names
        used = [*_enclosed(function), *_globals_used(function, names, target, history, reach)]
        classes += [
            kind for value in used if methods_of(kind := value if isinstance(value, type) else type(value))
        ]
        for kind in classes:
            used += [method for name, method in methods_of(kind).items() if name in reach.names]
            for name in sorted(names & vars(kind).keys()):
                reach.homes.setdefault(name, []).append(kind)
                reach.values.setdefault(name, vars(kind)[name])
        reach.recursive |= any(value is function for value in used) and function.__name__ in names
        pending += used
    return reach


def _enclosed(function: FunctionType) -> list[Any]:
    values = [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
    for cell in function.__closure__ or ():
        with contextlib.suppress(ValueError):  # an empty cell
            values.append(cell.cell_contents)
    return values


def _globals_used(
    function: FunctionType, names: set[str], target: Target, history: History, reach: Reach
) -> Iterator[Any]:
    loaded, stored = global_names(function.__code__)
    own = function.__globals__
    reach.assigned |= dict.fromkeys(stored, own)
    siblings = [
        vars(module)
        for module in map(own.get, sorted(loaded))
        if isinstance(module, ModuleType)
        and any(vars(module) is space for space in history.namespaces.values())
    ]
    for space, wanted in [(own, loaded), *((space, names & space.keys()) for space in siblings)]:
        for name in sorted(wanted):
            value = history.value_at(space, name, target.moment)
            if value is not space.get(name, UNDEFINED):
                reach.rebound.append((space, name, value))
            reach.homes.setdefault(name, []).append(space)
            reach.values.setdefault(name, value)
            yield from value.values() if isinstance(value, dict) and len(value) < 20 else [value]
