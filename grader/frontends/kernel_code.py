"""Turns a kernel's history into a hand-in: the functions as they now stand, and what they need.

The history also holds every earlier attempt. Grading would pick the best of them, and run them all again.
"""

import ast
import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from grader.intake.limits import FILE_BYTES
from grader.intake.parsing import parse
from grader.intake.submission import Bundle

NOTEBOOK = "notebook.ipynb"
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_IMPORTS = (ast.Import, ast.ImportFrom)


@dataclass(eq=False)
class _KernelStatement:
    node: ast.stmt
    cell: int
    lines: dict[int, str]  # by their number in the cell

    @cached_property
    def is_definition(self) -> bool:
        """The names that it reads are looked up when it is called."""
        is_lambda = isinstance(self.node, ast.Assign) and isinstance(self.node.value, ast.Lambda)
        return is_lambda or isinstance(self.node, _DEFINITIONS)

    @cached_property
    def binds(self) -> set[str]:
        """The names whose earlier value it discards."""
        node = self.node
        if isinstance(node, _DEFINITIONS):
            return {node.name}
        if isinstance(node, _IMPORTS):  # `import a` keeps what `import a.b` brought
            is_from = isinstance(node, ast.ImportFrom)
            return {alias.asname or alias.name for alias in node.names if alias.asname or is_from}
        return _names(node, ast.Store) if isinstance(node, ast.Assign | ast.AnnAssign) else set()

    @cached_property
    def changes(self) -> set[str]:
        """The names whose value it may set or alter."""
        if isinstance(self.node, _DEFINITIONS):
            return self.binds
        found = _names(self.node, ast.Store) | ({"*"} if _runs_a_file(self.node) else set())
        for node in ast.walk(self.node):
            if isinstance(node, _DEFINITIONS):
                found.add(node.name)
            elif isinstance(node, ast.alias):
                found.add(node.asname or node.name.partition(".")[0])
            elif isinstance(node, ast.Attribute | ast.Subscript) and isinstance(node.ctx, ast.Store):
                found |= _names(node.value, ast.Load)
            elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
                owner = getattr(node.value.func, "value", None)  # as in `steps.append(x)`
                found |= {owner.id} if isinstance(owner, ast.Name) else set()
        return found

    @cached_property
    def reads(self) -> set[str]:
        return _globals_of(self.node) if self.is_definition else _names(self.node, ast.Load)


def _names(node: ast.AST, use: type[ast.expr_context]) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name) and isinstance(each.ctx, use)}


def _runs_a_file(node: ast.AST) -> bool:
    return not _names(node, ast.Load).isdisjoint({"runfile", "exec"})


def _globals_of(definition: ast.stmt) -> set[str]:
    if isinstance(definition, ast.ClassDef):
        return _names(definition, ast.Load)
    nodes = list(ast.walk(definition))
    local = _names(definition, ast.Store) | {node.arg for node in nodes if isinstance(node, ast.arg)}
    shared = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
    for signature in (node for node in nodes if isinstance(node, ast.arguments)):
        shared |= _names(signature, ast.Load)  # as in `def step(x, alpha=alpha)`
    return (_names(definition, ast.Load) - local) | shared


def kernel_bundle(cells: Sequence[str], functions: Collection[str], folder: Path) -> Bundle:
    """`cells[0]` is In[1]. `functions` names all that is callable in the kernel now."""
    statements = _statements(cells)
    kept = _needed(statements, set(functions))
    lines: list[dict[int, str]] = [{} for _ in cells]
    for statement in kept:
        lines[statement.cell - 1] |= statement.lines
    # Blanks keep each line at its number.
    sources = ["\n".join(cell.get(n, "") for n in range(1, max(cell, default=0) + 1)) for cell in lines]
    files = files_named([statement.node for statement in kept], folder)
    return Bundle({**files, NOTEBOOK: _notebook([*sources, "pass"])})  # an empty one would go to review


def _notebook(cells: Sequence[str]) -> bytes:
    blank = {"cell_type": "code", "metadata": {}, "outputs": []}
    code = [blank | {"execution_count": count, "source": cell} for count, cell in enumerate(cells, 1)]
    return json.dumps({"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": code}).encode()


def _statements(cells: Sequence[str]) -> list[_KernelStatement]:
    modules = parse(Bundle({NOTEBOOK: _notebook(cells)})).program.modules
    statements = []
    for block in (block for module in modules if module.file == NOTEBOOK for block in module.blocks):
        text = block.source.split("\n")
        for node in ast.parse(block.source).body:
            first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
            span = range(first - 1, node.end_lineno or first)
            statements.append(
                _KernelStatement(node, block.cell or 1, {block.line + n: text[n] for n in span})
            )
    return statements


def _needed(statements: list[_KernelStatement], functions: set[str]) -> list[_KernelStatement]:
    examples = _examples(statements, functions)
    final = set(functions)  # the names whose present value matters
    while True:
        kept, wanted = [], set(final)
        for statement in reversed(statements):
            if statement in examples or statement.changes & (wanted | {"*"}):
                kept.append(statement)
                wanted -= statement.binds
                wanted |= set() if statement.is_definition else statement.reads
                wanted |= _read_at_once(statement.node)
        late = {name for statement in kept if statement.is_definition for name in statement.reads}
        if late <= final:
            return kept[::-1]
        final |= late


def _read_at_once(node: ast.stmt) -> set[str]:
    parts = [*getattr(node, "decorator_list", ()), *getattr(node, "bases", ())]
    parts += [each for each in ast.walk(node) if isinstance(each, ast.arguments)]
    return {name for part in parts for name in _names(part, ast.Load)}


def _examples(statements: list[_KernelStatement], functions: set[str]) -> set[_KernelStatement]:
    """The student's own calls since the last definition: they tell what a function's arguments mean."""
    defined = {name for each in statements if each.is_definition for name in each.binds} & functions
    examples: dict[str, _KernelStatement] = {}
    for statement in statements:
        if statement.is_definition:
            examples = {text: each for text, each in examples.items() if not each.reads & statement.binds}
        elif statement.reads & defined:
            examples[ast.dump(statement.node)] = statement
    return set(examples.values())


def files_named(nodes: list[ast.stmt], folder: Path) -> dict[str, bytes]:
    """The student's own modules and data beside the notebook."""
    files: dict[str, bytes] = {}
    pending: list[ast.AST] = list(nodes)
    while pending:
        for name in _file_names(pending.pop()) - files.keys():
            try:
                if (folder / name).is_file() and (folder / name).stat().st_size <= FILE_BYTES:
                    files[name] = (folder / name).read_bytes()
                    pending += [ast.parse(files[name])] if name.endswith(".py") else []
            except (OSError, SyntaxError, ValueError):  # not a file's name, or intake will say what is wrong
                continue
    return files


def _file_names(tree: ast.AST) -> set[str]:
    modules, data = set(), set()
    endings = ("", ".py") if _runs_a_file(tree) else ()
    for node in ast.walk(tree):
        if isinstance(node, _IMPORTS):
            package = f"{node.module}." if isinstance(node, ast.ImportFrom) and node.module else ""
            modules |= {package.rstrip("."), *(package + alias.name for alias in node.names)}
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            path = Path(node.value)
            if not path.is_absolute() and ".." not in path.parts:
                data |= {path.as_posix() + ending for ending in endings}
                data |= set() if path.suffix in ("", ".py", ".ipynb") else {path.as_posix()}
    return data | {f"{module.replace('.', '/')}.py" for module in modules if module}
