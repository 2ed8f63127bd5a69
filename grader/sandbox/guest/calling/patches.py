"""Temporary changes to the student's code, for a solver that uses globals in place of arguments."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import cache
from types import CodeType, FunctionType
from typing import Any

_ABSENT = object()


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
    code = _forwarding_code(len(function.__closure__ or ()))
    constants = tuple(replacement if constant == "replacement" else constant for constant in code.co_consts)
    set_name(undo, function, "__code__", code.replace(co_consts=constants))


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
    def changed(constant: Any) -> Any:
        if isinstance(constant, CodeType):
            return constant.replace(co_consts=tuple(map(changed, constant.co_consts)))
        if type(constant) is tuple:
            return tuple(map(changed, constant))
        return next(
            (new for old, new in changes if type(old) is type(constant) and old == constant), constant
        )

    set_name(undo, function, "__code__", changed(function.__code__))
    if function.__defaults__:
        set_name(undo, function, "__defaults__", tuple(map(changed, function.__defaults__)))
