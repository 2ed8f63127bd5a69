"""The text of one of a check's functions, with all that it reads written into it."""

import ast
import builtins
import linecache
from collections.abc import Callable
from functools import lru_cache
from types import FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from grader.binding.source_text import Unwritable, fitted_text, value_text

_DEEPEST = 4
Definition = ast.FunctionDef | ast.Lambda


class FunctionWriter:
    """Gives an expression for each function, and keeps the definitions that these need.

    Code of the reference library or of a hidden check may solve a task, so only staff are shown it.
    """

    def __init__(self, size: int, is_for_staff: bool) -> None:
        self.definitions: list[str] = []
        self._size, self._is_for_staff = size, is_for_staff
        self._names: dict[Any, str] = {}

    def text(self, function: Callable[..., Any], depth: int = 0) -> str:
        if function not in self._names:
            written = getattr(function, "as_text", None)
            self._names[function] = (
                written() if written else fitted_text(function, self._size) or self._copied(function, depth)
            )
        return self._names[function]

    def define(self, stem: str, text: str) -> str:
        name = self._free_name(stem)
        self.definitions.append(f"{name} = {text}")
        return name

    def _free_name(self, stem: str) -> str:
        """It ends in an underscore, so as not to overwrite one of the student's."""
        name = f"{stem.strip('_')}_"
        while any(each.startswith((f"{name} =", f"def {name}(")) for each in self.definitions):
            name += "_"
        return name

    def _copied(self, function: Any, depth: int) -> str:
        if getattr(np, name := getattr(function, "__name__", ""), ...) is function:
            return f"np.{name}"
        owner = [function.__self__] if isinstance(function, MethodType) else []
        function = function.__func__ if owner else function
        if not isinstance(function, FunctionType) or depth > _DEEPEST:
            raise Unwritable
        module = function.__globals__.get("__name__", "")
        is_private = "hidden" in module or module.endswith("oracle") or module.startswith("reference.")
        if is_private and not self._is_for_staff:
            raise Unwritable
        node = _bare(_definition_of(function), function, len(owner))
        code = function.__code__
        cells = (each.cell_contents for each in function.__closure__ or ())
        known = {name: value for name, value in function.__globals__.items() if name not in code.co_varnames}
        known |= dict(zip((*code.co_freevars, *code.co_varnames), (*cells, *owner), strict=False))
        node = _Inliner(known, lambda stem, value: self._value(stem, value, depth + 1)).within(node)
        if isinstance(node, ast.Lambda):
            return ast.unparse(node)
        node.name = self._free_name(node.name)
        self.definitions.append(ast.unparse(node))
        return node.name

    def _value(self, stem: str, value: Any, depth: int) -> str:
        if value is np:
            return "np"
        if isinstance(value, ModuleType):
            return f"__import__({value.__name__!r})"
        if getattr(builtins, stem, None) is value:
            return stem
        text = self.text(value, depth) if callable(value) else value_text(value)
        if not text.startswith(("lambda", "np.array")):
            return text
        known = (each.partition(" = ") for each in self.definitions)
        return next((name for name, _, other in known if other == text), "") or self.define(stem, text)


class _Inliner(ast.NodeTransformer):
    def __init__(self, known: dict[str, Any], write: Callable[[str, Any], str]) -> None:
        self._known, self._write = known, write

    def within(self, node: Definition) -> Definition:
        inner = (each for each in ast.walk(node) if isinstance(each, ast.Name | ast.arg))
        local = {
            each.arg if isinstance(each, ast.arg) else each.id
            for each in inner
            if isinstance(each, ast.arg) or isinstance(each.ctx, ast.Store)
        }
        self._known = {name: value for name, value in self._known.items() if name not in local}
        self.generic_visit(node)
        return node

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return self._as(node.id, self._known[node.id]) if node.id in self._known else node

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        owner = self._known.get(node.value.id, np) if isinstance(node.value, ast.Name) else np
        if isinstance(owner, ModuleType | np.ndarray | float):
            return self.generic_visit(node)
        return self._as(node.attr, getattr(owner, node.attr))

    def _as(self, stem: str, value: Any) -> ast.AST:
        return ast.parse(self._write(stem, value), mode="eval").body


@lru_cache(maxsize=32)
def _definitions_in(source: str) -> list[Definition]:
    return [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef | ast.Lambda)]


def _definition_of(function: FunctionType) -> Definition:
    """The innermost that holds its last instruction: one line may have several."""
    code = function.__code__
    spots = [(line, column) for line, _, column, end in code.co_positions() if line and column and end]
    found = [
        node
        for node in _definitions_in("".join(linecache.getlines(code.co_filename, function.__globals__)))
        if getattr(node, "name", "<lambda>") == code.co_name
        and all(
            (node.lineno, node.col_offset) <= spot < (node.end_lineno or 0, node.end_col_offset or 0)
            for spot in spots[-2:]
        )
        and code.co_firstlineno in (node.lineno, node.lineno - 1)
    ]
    if not found:
        raise Unwritable
    return found[-1]


def _bare(node: Definition, function: FunctionType, bound: int) -> Definition:
    """A copy with no annotation, decorator or docstring, and with its defaults as numbers."""
    parameters = [each.arg for each in node.args.args][bound:]
    for place, default in enumerate(reversed(function.__defaults__ or ()), 1):
        parameters[-place] += f"={value_text(default)}"
    heading = ", ".join([*parameters, f"*{node.args.vararg.arg}"] if node.args.vararg else parameters)
    if isinstance(node, ast.Lambda):
        text = f"lambda {heading}: {ast.unparse(node.body)}"
    else:
        body = ast.unparse(ast.Module(node.body[bool(ast.get_docstring(node)) :], []))
        text = f"def {node.name}({heading}):\n    " + body.replace("\n", "\n    ")
    return next(each for each in ast.walk(ast.parse(text)) if isinstance(each, ast.FunctionDef | ast.Lambda))
