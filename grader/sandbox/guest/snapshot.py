"""Without fork, the way back to the loaded state: remember the student's mutable objects, and refill them."""

from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from types import CellType, FunctionType, MethodType
from typing import Any

import numpy as np

from grader.sandbox.guest import places

MAX_OBJECTS = 200_000
MAX_ITEMS = 1_000_000  # in an array or a container; a larger one is left as the case leaves it

_UNCHANGING = frozenset({int, float, str, bool, type(None), np.float64})


class Snapshot:
    def __init__(self, namespaces: Iterable[dict[str, Any]]) -> None:
        self._saved: list[tuple[Any, Any]] = []
        seen: dict[int, Any] = {}
        pending: deque[Any] = deque(namespaces)  # breadth first: a long history must not crowd out a global
        while pending and len(seen) < MAX_OBJECTS:
            value = pending.popleft()
            if type(value) not in _UNCHANGING and id(value) not in seen:
                seen[id(value)] = value
                with suppress(Exception):
                    pending += self._remember(value)

    def _remember(self, value: Any) -> Iterable[Any]:
        """Gives what `value` holds."""
        if isinstance(value, np.ndarray):
            if value.size <= MAX_ITEMS and value.flags.writeable:
                self._saved.append((value, value.copy()))
        elif isinstance(value, dict | list | set | deque) and len(value) <= MAX_ITEMS:
            self._saved.append((value, dict(value) if isinstance(value, dict) else list(value)))
            return (
                [value[key] for key in value if key != "__builtins__"] if isinstance(value, dict) else value
            )
        elif isinstance(value, np.random.Generator):
            self._saved.append((value, value.bit_generator.state))
        elif isinstance(value, CellType):
            self._saved.append((value, value.cell_contents))
            return [value.cell_contents]
        elif isinstance(value, type) and value.__module__ == "__main__":
            self._saved.append(
                (value, {name: held for name, held in vars(value).items() if name[:2] != "__"})
            )
            return vars(value).values()
        return _parts(value)

    def restore(self) -> None:
        for value, content in self._saved:
            with suppress(Exception):
                _refill(value, content)


def _parts(value: Any) -> Iterable[Any]:
    if isinstance(value, tuple):
        return value
    if isinstance(value, MethodType):
        return value.__self__, value.__func__
    if isinstance(value, FunctionType) and places.is_students(value.__code__):
        return value.__defaults__, value.__kwdefaults__, value.__closure__, vars(value)
    return [vars(value)] if type(value).__module__ in ("__main__", "types") else ()


def _refill(value: Any, content: Any) -> None:
    if isinstance(value, np.ndarray):
        value[...] = content
    elif isinstance(value, np.random.Generator):
        value.bit_generator.state = content
    elif isinstance(value, CellType):
        value.cell_contents = content
    elif isinstance(value, type):
        for name, held in content.items():
            setattr(value, name, held)
    else:
        value.clear()
        (value.update if isinstance(value, dict | set) else value.extend)(content)
