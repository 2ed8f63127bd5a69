"""Notices when a call of the student's code reaches a library routine that does the task for it.

The routine's own code is replaced by a tripwire, so no alias, thread or other library can hide the call.
"""

import sys
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any, Self

from grader.sandbox.guest.calling.patches import forwarding_to
from grader.sandbox.guest.calling.targets import code_behind

_wired: dict[str, dict[FunctionType, CodeType]] = {}  # by routine, each function with its own code
_modules_seen: dict[str, int] = {}
_tripped: list[str] = []


class Watch:
    """A routine is `package.function` or a whole `package.part`."""

    def __init__(self, routines: list[str]) -> None:
        self._routines = routines
        self.routine = ""  # the first that was called
        self.was_blind = False  # the call imported one of them, and must be made again

    def __enter__(self) -> Self:
        for routine in self._routines:
            _wire(routine)
        _tripped.clear()
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> bool:
        """An error does not hide the use of a routine."""
        self.routine = next((routine for routine in _tripped if routine in self._routines), "")
        self.was_blind = not self.routine and sum(map(_wire, self._routines)) > 0
        return bool(self.routine or self.was_blind) and kind is not None and issubclass(kind, Exception)


def _wire(routine: str) -> bool:
    if _modules_seen.get(routine) == len(sys.modules):
        return False
    _modules_seen[routine], wired = len(sys.modules), _wired.setdefault(routine, {})
    taken = {function for each in _wired.values() for function in each}
    new = [function for function in dict.fromkeys(_functions_of(routine)) if function not in taken]
    for function in new:
        wired[function] = function.__code__
        function.__code__ = forwarding_to(_Tripwire(routine, function), function)
    return bool(new)


class _Tripwire:
    def __init__(self, routine: str, function: FunctionType) -> None:
        self._routine, self._function = routine, function

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        for routine in [each for each in _wired if _overlap(each, self._routine)]:
            _tripped.append(routine)
            _modules_seen.pop(routine, None)
            for function, code in _wired.pop(routine).items():
                function.__code__ = code
        return self._function(*arguments, **keywords)


def _overlap(one: str, other: str) -> bool:
    return f"{one}.".startswith(f"{other}.") or f"{other}.".startswith(f"{one}.")


def _functions_of(routine: str) -> Iterator[FunctionType]:
    if routine in sys.modules:
        modules = [module for name, module in list(sys.modules.items()) if _overlap(name, routine)]
        values = [value for module in modules for value in list(getattr(module, "__dict__", {}).values())]
        values = [value for value in values if _is_from(value, routine)]
    else:
        package, _, name = routine.rpartition(".")
        module = sys.modules.get(package)
        values = [vars(module).get(name)] if isinstance(module, ModuleType) else []
    for value in values:
        for member in (
            [vars(value).get("__init__"), vars(value).get("__call__")] if isinstance(value, type) else [value]
        ):
            if function := code_behind(member):
                yield function


def _is_from(value: Any, package: str) -> bool:
    home = getattr(value, "__module__", None) if isinstance(value, type | FunctionType) else None
    return isinstance(home, str) and f"{home}.".startswith(f"{package}.")
