"""Temporary changes to the student's code, for a solver that uses globals in place of arguments."""

import dis
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache, lru_cache
from types import CodeType, FunctionType
from typing import Any

_ABSENT = object()
_LOAD_CONST = dis.opmap["LOAD_CONST"]


def set_name(undo: ExitStack, home: Any, name: str, value: Any) -> None:
    """`home` is a namespace, a class or a function."""
    if not isinstance(home, dict):
        undo.callback(setattr, home, name, getattr(home, name))
        setattr(home, name, value)
        return
    before = home.get(name, _ABSENT)
    undo.callback(lambda: home.pop(name, None) if before is _ABSENT else home.update({name: before}))
    home[name] = value


def copy_of(function: FunctionType) -> FunctionType:
    copy = FunctionType(
        function.__code__, function.__globals__, None, function.__defaults__, function.__closure__
    )
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy


def redirect(undo: ExitStack, function: FunctionType, replacement: Callable[..., Any]) -> None:
    """Replacing the code, and not the name, also catches defaults, closures, attributes and imports."""
    set_name(undo, function, "__code__", forwarding_to(replacement, function))


def forwarding_to(replacement: Callable[..., Any], function: FunctionType) -> CodeType:
    code = _forwarding_code(len(function.__closure__ or ()))
    constants = tuple(replacement if constant == "replacement" else constant for constant in code.co_consts)
    return code.replace(co_consts=constants)


@cache
def _forwarding_code(cells: int) -> CodeType:
    names = ", ".join(f"cell{number}" for number in range(cells))
    space: dict[str, Any] = {}
    exec(
        f"def outer({names}):\n"
        "    def redirected(*arguments, **keywords):\n"
        "        function = 'replacement'\n"
        "        return function(*arguments, **keywords)\n"
        f"        ({names})\n"
        "    return redirected",
        space,
    )
    code: CodeType = space["outer"](*range(cells)).__code__
    return code


def replace_literals(undo: ExitStack, function: FunctionType, changes: list[list[Any]]) -> None:
    """A change is [old, new, line]; with no line, it is made wherever `old` stands."""
    code = function.__code__
    for old, new, line in changes:
        code = _with_constant(code, old, new, line)
        if line is None and function.__defaults__:
            set_name(undo, function, "__defaults__", _swapped(function.__defaults__, old, new))
    set_name(undo, function, "__code__", code)


def _swapped(constant: Any, old: Any, new: Any) -> Any:
    if type(constant) is tuple:
        return tuple(_swapped(each, old, new) for each in constant)
    return new if type(old) is type(constant) and old == constant else constant


def _with_constant(code: CodeType, old: Any, new: Any, line: int | None) -> CodeType:
    constants = [
        _with_constant(each, old, new, line) if isinstance(each, CodeType) else each
        for each in code.co_consts
    ]
    instructions = bytearray(code.co_code)
    for offset, at, value in loaded_constants(code):
        changed = _swapped(value, old, new)
        if line in (None, at) and repr(changed) != repr(value) and len(constants) < 256:
            instructions[offset : offset + 2] = (_LOAD_CONST, len(constants))
            constants.append(changed)
    return code.replace(co_code=bytes(instructions), co_consts=tuple(constants))


@lru_cache(maxsize=256)
def loaded_constants(code: CodeType) -> list[tuple[int, int | None, Any]]:
    """The offset, line and value of each instruction that loads numbers."""
    return [
        (each.offset, each.positions.lineno if each.positions else None, each.argval)
        for each in dis.get_instructions(code)
        if each.opname in ("LOAD_CONST", "LOAD_SMALL_INT") and type(each.argval) in (int, float, tuple)
    ]
