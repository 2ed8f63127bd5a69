"""Turns a running notebook's values into the JSON of `examples.json`."""

import ast
import builtins
import copy
import json
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from grader.tools.notebook_lab.markers import SourceCell

_MOST_NUMBERS = 2500  # in one value
_LIBRARIES = ("numpy", "scipy", "math", "cmath", "builtins", "functools", "itertools", "fractions")


class Unstorable(Exception):
    pass


@dataclass
class Storer:
    cells: Mapping[str, SourceCell]  # by the name of their file
    private: set[tuple[str, int]]  # the files and lines that hold the solution
    tasks: dict[int, str] = field(default_factory=dict)  # by the identity of a function
    _open: list[FunctionType] = field(default_factory=list)

    def stored(self, value: Any) -> Any:
        if isinstance(value, np.generic):
            value = value.item()
        if value is None or type(value) in (bool, int, float, str):
            return value
        if isinstance(value, complex):
            return {"complex": [value.real, value.imag]}
        if type(value) is np.ndarray and value.dtype.kind in "biufc" and value.size <= _MOST_NUMBERS:
            items = self.stored(value.ravel().tolist())
            return {"array": {"items": items, "dtype": value.dtype.name, "shape": list(value.shape)}}
        if type(value) in (list, tuple) and len(value) <= _MOST_NUMBERS:
            items = [self.stored(item) for item in value]
            return items if type(value) is list else {"tuple": items}
        if type(value) is dict and all(isinstance(key, str) for key in value):
            return {"dict": {key: self.stored(item) for key, item in value.items()}}
        if isinstance(value, np.random.Generator) and isinstance(value.bit_generator, np.random.PCG64):
            return {"generator": json.dumps(value.bit_generator.state)}
        if id(value) in self.tasks:
            return {"task": self.tasks[id(value)]}
        if isinstance(value, FunctionType) and value.__code__.co_filename in self.cells:
            return {"function": self._function(value)}
        return {"import": _importable(value)}

    def _function(self, function: FunctionType) -> dict[str, Any]:
        code = function.__code__
        if function in self._open or function.__kwdefaults__:
            raise Unstorable(f"the function `{function.__name__}` cannot be stored")
        node = copy.deepcopy(self._definition(code))
        node.args.defaults = [ast.Constant(None) for _ in node.args.defaults]
        for argument in ast.walk(node):
            if isinstance(argument, ast.arg):
                argument.annotation = None
        if isinstance(node, ast.FunctionDef):
            node.returns, node.decorator_list = None, []
        scope = {name: function.__globals__[name] for name in _globals(code) if name in function.__globals__}
        cells = zip(code.co_freevars, function.__closure__ or (), strict=True)
        scope |= {name: cell.cell_contents for name, cell in cells}
        read = {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}
        name = getattr(node, "name", "_function")
        self._open.append(function)
        try:
            return {
                "source": ast.unparse(node) if hasattr(node, "name") else f"{name} = {ast.unparse(node)}",
                "name": name,
                "scope": self.stored({key: scope[key] for key in sorted(scope.keys() & read - {name})}),
                "defaults": self.stored(function.__defaults__),
                "is_private": (code.co_filename, node.lineno) in self.private,
            }
        finally:
            self._open.pop()

    def _definition(self, code: CodeType) -> ast.FunctionDef | ast.Lambda:
        """Two lambdas may share a line: the right one is the smallest that holds all the code."""
        places = [(line, column) for line, _, column, end in code.co_positions() if line and column and end]
        found = [
            node
            for node in ast.walk(ast.parse(self.cells[code.co_filename].text))
            if isinstance(node, ast.FunctionDef | ast.Lambda)
            and node.lineno == code.co_firstlineno
            and getattr(node, "name", "<lambda>") == code.co_name
            and all(
                (node.lineno, node.col_offset) < each <= (node.end_lineno or 0, node.end_col_offset or 0)
                for each in places
                if isinstance(node, ast.Lambda)
            )
        ]
        if not found:
            raise Unstorable(f"the function `{code.co_name}` cannot be stored")
        return found[-1]


def _globals(code: CodeType) -> set[str]:
    inner = (name for each in code.co_consts if isinstance(each, CodeType) for name in _globals(each))
    return {*code.co_names, *inner}


def _importable(value: Any) -> list[str]:
    if isinstance(value, ModuleType) and value.__name__.partition(".")[0] in _LIBRARIES:
        return [value.__name__, ""]
    name = getattr(value, "__name__", "")
    for home in (str(getattr(value, "__module__", "")), "numpy", "scipy.special", builtins.__name__):
        if home.partition(".")[0] in _LIBRARIES and getattr(sys.modules.get(home), name, None) is value:
            return [home, name]
    is_large = isinstance(value, np.ndarray | list | tuple) and len(value) and type(value) is not np.matrix
    what = f"over {_MOST_NUMBERS} numbers" if is_large else f"a `{name or type(value).__name__}`"
    raise Unstorable(f"{what} cannot be stored")
