"""Work that loading would miss: code in a text cell, and the names of an import that does not parse."""

import ast
import builtins
import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from msgspec.structs import replace

from grader.intake import limits
from grader.intake.blocks import Splitter
from grader.intake.names import DEFINITIONS, bound_by, read_by, statements_of, tree_of
from grader.intake.notices import notice
from grader.intake.submission import Block, Module, Unparsed
from grader.intake.syntax import fault_in
from grader.model.text import Location, Notice
from grader.model.work import Cell

_MAY_BIND = re.compile(r"(?m)^[ \t]*+(?:def \w|class \w|import \w|from [\w.]+ import |\w[\w, ]*= *[^\s=])")
_FUNCTION = re.compile(r"(?m)^([ \t]*+)def +(\w+) *\(.*\n(?:\1[ \t]+.*\n?|[ \t]*\n)+")
_IMPORT = re.compile(r"(?i)\s*(?:from\b.*\bi[mnp]+[oprt]{2,4}\b|i[mnp]+[oprt]{2,4}\b|\w+ +[\w.]+ +import\b)")


class Strays:
    """Adds only what no code of the hand-in defines, so that a draft set aside replaces nothing."""

    def __init__(self, modules: Sequence[Module]) -> None:
        self._modules = modules
        self._lines_left = limits.CODE_LINES // 10

    @cached_property
    def _statements(self) -> list[ast.stmt]:
        return statements_of(block for module in self._modules for block in module.blocks)

    @cached_property
    def _bound(self) -> set[str]:
        return bound_by(node for node in self._statements if not _is_blank(node))

    @cached_property
    def _wanted(self) -> set[str]:
        return read_by(self._statements) - self._bound - set(vars(builtins))

    def with_imported_names(self, part: Unparsed) -> Unparsed:
        """A function that fails for want of one of them is then traced to this line."""
        if part.defines or not is_import(part):
            return part
        words = self._wanted if "*" in part.source else set(re.findall(r"\w+", part.source))
        return replace(part, defines=tuple(sorted(self._wanted & words)))

    def with_text_cells(self, module: Module, cells: Sequence[Cell]) -> tuple[Module, list[Notice]]:
        added: list[Block] = []
        notices: list[Notice] = []
        for cell in cells:
            if not _MAY_BIND.search(cell.source):
                continue
            self._lines_left -= cell.source.count("\n") + len(cell.source) // 100 + 1
            if self._lines_left < 0:
                notices += self._quoted(cell.source, Location(module.file, cell.number))
                continue
            splitter = Splitter(module.file)
            splitter.add(cell.source, cell.number)
            if splitter.unparsed or not splitter.blocks:
                notices += self._quoted(cell.source, Location(module.file, cell.number))
            elif blocks := list(self._needed(splitter.blocks)):
                added += blocks
                names = ", ".join(sorted(bound_by(statements_of(blocks))))
                notices.append(notice("retyped-cell", Location(module.file, cell.number), name=names))
        if added:
            module = replace(
                module, blocks=tuple(sorted([*module.blocks, *added], key=lambda b: b.cell or 0))
            )
        return module, notices

    def _needed(self, blocks: list[Block]) -> Iterator[Block]:
        """A cell that is all Python was most likely code, until one key in Jupyter changed its type."""
        nodes = [(block, node) for block in blocks for node in tree_of(block.source).body]
        functions = [node for _, node in nodes if _is_function(node) and not bound_by([node]) & self._bound]
        wanted = (self._wanted | read_by(functions)) - self._bound
        for block, node in nodes:
            is_import = isinstance(node, ast.Import | ast.ImportFrom)
            names = bound_by([node])
            # After `import *`, the text does not tell which names are still unbound.
            is_wanted = names & wanted and (is_import or "*" not in self._bound) and not names & self._bound
            if node in functions or is_wanted or (wanted and "*" in names - self._bound):
                first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
                source = "\n".join(block.source.split("\n")[first - 1 : node.end_lineno]) + "\n"
                if fault_in(source) is None:
                    yield Block(source, block.cell, block.line + first - 1)

    def _quoted(self, text: str, where: Location) -> Iterator[Notice]:
        """Among prose, a function may be an example. One that loops may be a solver, and needs a person."""
        for found in _FUNCTION.finditer(text):
            if found[2] not in self._bound and "return" in found[0] and "..." not in found[0]:
                loops = re.search(r"(?m)^\s+(?:for|while)\b", found[0])
                yield notice("solver-in-text" if loops else "function-in-text", where, name=found[2])


def is_import(part: Unparsed) -> bool:
    return bool(_IMPORT.match(part.source))


def _is_function(node: ast.stmt) -> bool:
    is_lambda = isinstance(node, ast.Assign) and isinstance(node.value, ast.Lambda)
    return is_lambda or (isinstance(node, DEFINITIONS) and not _is_blank(node))


def _is_blank(node: ast.stmt) -> bool:
    """A function left to be written, as in the starter."""
    return isinstance(node, ast.FunctionDef) and all(
        isinstance(line, ast.Pass | ast.Raise)
        or (isinstance(line, ast.Expr) and isinstance(line.value, ast.Constant))
        for line in node.body
    )
