"""The way back to the loaded state without a new process: remember mutable objects, and refill them."""

import pickle
import random
import sys
from collections import deque, namedtuple
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from types import BuiltinFunctionType, CellType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from grader.sandbox.guest.calling.reach import codes_of
from grader.sandbox.guest.inert import Inert, InertModule
from grader.sandbox.protocol import places

Undo = Callable[[], object]

_NUMBERS_FOR_AN_OBJECT = 200  # copying this many costs about as much as visiting one object
_UNCHANGING = (int, float, complex, str, bytes, range, slice, type(None), np.number, np.bool_, np.dtype)
_TUPLE_FIELD = type(vars(namedtuple("Any", "field"))["field"])
_STATELESS = (np.ufunc, type(np.sum), Inert, InertModule, CodeType, _TUPLE_FIELD)
_RESEEDED = [vars(random)["_inst"], vars(np.random.mtrand)["_rand"]]
_HAS_ATTRIBUTES_ONLY = ("__main__", "types")
_REFLECTION = frozenset({"globals", "vars", "eval", "exec", "getattr", "__dict__", "__globals__"})


class Snapshot:
    """`exact` says that it recorded all that the student's functions can reach, within `budget` objects."""

    def __init__(self, namespaces: list[dict[str, Any]], entries: Iterable[Any], budget: int) -> None:
        self.exact = True
        self._namespaces, self._budget = namespaces, budget
        self._undo: list[Undo] = [partial(_refill, space, dict(space)) for space in namespaces]
        seen: dict[int, Any] = {id(space): space for space in namespaces}
        instances = (each for space in namespaces for each in space.values() if _is_students(type(each)))
        pending = deque([*entries, *instances])  # breadth first: a long history must not crowd out a global
        while pending and self._budget > 0:
            value = pending.popleft()
            if not isinstance(value, _UNCHANGING) and id(value) not in seen:
                seen[id(value)] = value
                self._budget -= 1
                try:
                    pending += self._remember(value)
                except Exception:
                    self.exact = False
        self.exact &= not pending

    def restore(self) -> bool:
        """False if some object would not take its content back."""
        try:
            for undo in self._undo:
                undo()
        except Exception:
            return False
        return True

    def _remember(self, value: Any) -> Iterable[Any]:
        """Gives what `value` holds. Raises if its state is out of reach."""
        if isinstance(value, np.ndarray):
            self._spend(value.size // _NUMBERS_FOR_AN_OBJECT)
            if value.flags.writeable:
                self._undo.append(partial(_refill_array, value, value.copy()))
            return value.flat if value.dtype.hasobject else ()
        if isinstance(value, dict | list | set | deque | tuple | frozenset):
            self._spend(len(value) // 20)
            if not isinstance(value, tuple | frozenset):
                self._undo.append(
                    partial(_refill, value, dict(value) if isinstance(value, dict) else list(value))
                )
            return [*(value.values() if isinstance(value, dict) else value), getattr(value, "__dict__", None)]
        if isinstance(value, np.random.Generator):
            self._keep_attribute(value.bit_generator, "state")
            return ()
        if type(value).__name__ in ("DataFrame", "Series") and type(value).__module__.startswith("pandas"):
            self._spend(value.size // 20)
            self._undo.append(partial(_require_unchanged, value, pickle.dumps(value)))
            return ()
        return self._remember_code(value)

    def _remember_code(self, value: Any) -> Iterable[Any]:
        if isinstance(value, _STATELESS) or _is_expression(value):
            return ()
        if isinstance(value, FunctionType):
            return self._remember_function(value)
        if isinstance(value, CellType):
            return [self._keep_attribute(value, "cell_contents")]
        if isinstance(value, MethodType | BuiltinFunctionType):
            return value.__self__, getattr(value, "__func__", None)
        if isinstance(value, partial):
            return value.func, value.args, value.keywords
        if isinstance(value, staticmethod | classmethod):
            return [value.__func__]
        if isinstance(value, property):
            return value.fget, value.fset
        if isinstance(value, ModuleType):
            self._undo.append(partial(vars(value).update, dict(vars(value))))
            return ()
        if isinstance(value, type):
            return self._remember_class(value) if _is_students(value) else ()
        if type(value).__module__ in _HAS_ATTRIBUTES_ONLY and not hasattr(value, "__slots__"):
            return vars(value), type(value)
        if type(value).__module__.startswith("grader.") or any(value is each for each in _RESEEDED):
            return ()
        raise TypeError("its state is hidden")

    def _remember_function(self, function: FunctionType) -> Iterator[Any]:
        yield function.__closure__
        if places.is_students(function.__code__):
            yield from (self._keep_attribute(function, name) for name in ("__code__", "__defaults__"))
            yield from (function.__kwdefaults__, vars(function))
            names = {name for code in codes_of(function.__code__) for name in code.co_names}
            yield from (sys.modules.get(name) for name in names)
            for space in self._namespaces:
                used = space if names & _REFLECTION else names
                yield from (space.get(name) for name in used if name != "__builtins__")

    def _remember_class(self, kind: type) -> Iterable[Any]:
        self._undo.append(partial(_refill_class, kind, dict(vars(kind))))
        members = (held for name, held in vars(kind).items() if callable(held) or not name.startswith("__"))
        return [*members, *kind.__bases__]

    def _keep_attribute(self, owner: Any, name: str) -> Any:
        self._undo.append(partial(setattr, owner, name, held := getattr(owner, name)))
        return held

    def _spend(self, objects: int) -> None:
        if objects > self._budget:
            raise ValueError("too large to copy")
        self._budget -= objects


def _is_students(kind: type) -> bool:
    return kind.__module__ == "__main__"


def _is_expression(value: Any) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def _refill(container: Any, content: Any) -> None:
    container.clear()
    (container.update if isinstance(container, dict | set) else container.extend)(content)


def _refill_array(array: Any, content: Any) -> None:
    if (array.shape, array.dtype) != (content.shape, content.dtype):
        raise ValueError("it was reshaped in place")
    array[...] = content


def _require_unchanged(table: Any, before: bytes) -> None:
    """A table cannot be refilled, but a solver seldom writes to one that the script made."""
    if pickle.dumps(table) != before:
        raise ValueError("it was changed")


def _refill_class(kind: type, content: dict[str, Any]) -> None:
    for name in vars(kind).keys() - content.keys():
        delattr(kind, name)
    for name, held in content.items():
        if name not in vars(kind) or vars(kind)[name] is not held:
            setattr(kind, name, held)
