"""Everything that the student's top level ever defined, including what a later line replaced."""

from dataclasses import dataclass
from types import BuiltinFunctionType, FunctionType, ModuleType
from typing import Any

from grader.model.text import Location
from grader.sandbox.guest.inert import Inert, InertModule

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


class History:
    def __init__(self) -> None:
        self.namespaces: dict[str, dict[str, Any]] = {}
        self.definitions: list[Definition] = []
        self._latest: dict[tuple[str, str], Any] = {}

    def record(self, namespace: dict[str, Any], where: Location) -> None:
        """The loader calls this after each top-level statement, failed or not."""
        self.namespaces[where.file] = namespace
        for name, value in list(namespace.items()):
            key = (where.file, name)
            if self._latest.get(key) is value or not _is_definition(name, value):
                continue
            self._latest[key] = value
            if len(self.definitions) < _MOST_DEFINITIONS:
                self.definitions.append(Definition(name, value, namespace, where))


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
