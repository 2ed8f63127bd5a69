"""What a notebook's code is made of: its statements, which of them are tasks, and what each needs."""

import ast
import symtable
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from grader.tools.notebook_lab.markers import SourceCell

_CHANGES = ("append", "extend", "insert", "sort", "fill", "update")


@dataclass(frozen=True, eq=False)
class CellStatement:
    cell: SourceCell
    node: ast.stmt

    @cached_property
    def lines(self) -> range:
        first = min(each.lineno for each in (self.node, *getattr(self.node, "decorator_list", ())))
        return range(first, (self.node.end_lineno or first) + 1)

    @cached_property
    def source(self) -> str:
        if isinstance(self.node, ast.FunctionDef | ast.ClassDef):
            return "\n".join(self.cell.text.split("\n")[self.lines[0] - 1 : self.lines[-1]])
        return ast.get_source_segment(self.cell.text, self.node) or ""

    @property
    def function(self) -> str:
        return self.node.name if isinstance(self.node, ast.FunctionDef) else ""

    @property
    def is_import(self) -> bool:
        return isinstance(self.node, ast.Import | ast.ImportFrom)

    @property
    def is_solution(self) -> bool:
        return not self.cell.solution_lines.isdisjoint(self.lines)

    @property
    def is_hidden(self) -> bool:
        return not self.cell.hidden_lines.isdisjoint(self.lines)

    @cached_property
    def asserts(self) -> bool:
        return any(
            isinstance(node, ast.Assert)
            or (isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2].startswith("assert"))
            for node in ast.walk(self.node)
        )

    @cached_property
    def _names(self) -> symtable.SymbolTable:
        return symtable.symtable(ast.unparse(self.node), "cell", "exec")

    @cached_property
    def reads(self) -> set[str]:
        """The global names."""
        grown = (each.target for each in ast.walk(self.node) if isinstance(each, ast.AugAssign))
        own = {each.id for each in grown if isinstance(each, ast.Name) and not self.function}
        return set(_read(self._names)) | own

    @cached_property
    def writes(self) -> set[str]:
        names = {
            each.get_name() for each in self._names.get_symbols() if each.is_assigned() or each.is_imported()
        }
        for node in () if self.function else ast.walk(self.node):
            is_changed = isinstance(node, ast.Subscript | ast.Attribute) and (
                isinstance(node.ctx, ast.Store) or getattr(node, "attr", "") in _CHANGES
            )
            if is_changed:
                names.add(ast.unparse(node).replace("[", ".").partition(".")[0])
        return names


def _read(table: symtable.SymbolTable) -> Iterator[str]:
    is_top = table.get_type() == "module"
    for symbol in table.get_symbols():
        if symbol.is_referenced() and (is_top or symbol.is_global()):
            yield symbol.get_name()
    for child in table.get_children():
        yield from _read(child)


class Outline:
    def __init__(self, cells: list[SourceCell]) -> None:
        self.cells = cells
        self.statements = [
            CellStatement(cell, node) for cell in cells if cell.is_code for node in ast.parse(cell.text).body
        ]
        self.has_markers = any(cell.solution_lines for cell in cells)
        self.functions = {each.function: each for each in self.statements if each.function}
        self.tasks = {name: each for name, each in self.functions.items() if self._is_task(each)}

    def _is_task(self, statement: CellStatement) -> bool:
        is_aside = (
            statement.function.startswith(("_", "test_")) or statement.cell.is_test or statement.is_hidden
        )
        return not is_aside and (statement.is_solution or not self.has_markers)

    def is_secret(self, statement: CellStatement) -> bool:
        """With no markers, every function is part of the solution."""
        is_unmarked = not self.has_markers and bool(
            statement.function or isinstance(statement.node, ast.ClassDef)
        )
        return statement.is_solution or statement.is_hidden or is_unmarked

    def needed_by(self, names: Iterable[str]) -> list[CellStatement]:
        """The statements that define these names and all that those read, in the notebook's order."""
        wanted, found = list(names), set[CellStatement]()
        for name in wanted:
            writers = [each for each in self.statements if name in each.writes]
            is_starred = (each for each in self.statements if each.is_import and each.source.endswith("*"))
            for statement in (writers[-1:] if writers and writers[-1].function else writers) or is_starred:
                found.add(statement)
                wanted += sorted(statement.reads - set(wanted))
        return [each for each in self.statements if each in found]

    def script(self, statements: Iterable[CellStatement]) -> str:
        return joined((each.source, bool(each.function)) for each in statements)


def joined(pieces: Iterable[tuple[str, bool]]) -> str:
    """Each piece is some source, and whether it is a function."""
    text, was_function = "", False
    for source, is_function in pieces:
        text += ("\n\n\n" if is_function or was_function else "\n") * bool(text) + source
        was_function = is_function
    return text + "\n"
