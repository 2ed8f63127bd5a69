"""The top-level statements of a hand-in: an edit replaces one of them whole."""

import ast
import difflib
import re
from dataclasses import dataclass
from functools import cached_property

from grader.intake.submission import Program
from grader.model.text import Location
from grader.repair.code import Code, last_line, lines_of, parsed
from grader.repair.statement_edits import names_set, names_used
from grader.sandbox.protocol.places import code_name


@dataclass(frozen=True, eq=False)
class Passage:
    start: Location
    name: str  # under which its cell or script was compiled
    first: int
    last: int
    source: str
    node: ast.stmt

    @cached_property
    def code(self) -> Code:
        return Code(self.source)

    @property
    def is_constant(self) -> bool:
        return not any(isinstance(node, ast.FunctionDef | ast.Lambda) for node in ast.walk(self.node))

    def holds(self, where: Location) -> bool:
        is_here = (where.file, where.cell) == (self.start.file, self.start.cell)
        return is_here and self.first <= (where.line or 0) <= self.last

    def place(self, line: int) -> Location:
        """Of a line of `source`."""
        return Location(self.start.file, self.start.cell, self.first + line - 1)

    def diff(self, edited: str) -> str:
        """Unified, with the line numbers of the student's script or cell."""
        title = self.start.file + ("" if self.start.cell is None else f", cell {self.start.cell}")
        lines = difflib.unified_diff(self.code.lines, lines_of(edited), title, title, n=2)
        return "".join(self._renumbered(line) if line.startswith("@@") else line for line in lines)

    def _renumbered(self, heading: str) -> str:
        return re.sub(r"(?<=[-+])\d+", lambda number: str(int(number[0]) + self.first - 1), heading)


def passages_of(program: Program) -> list[Passage]:
    """Its definitions, and the constants that only they read: others are used before an edit can act."""
    passages, read_while_loading = [], set()
    for number, module in enumerate(program.modules):
        for block in module.blocks:
            lines = lines_of(block.source)
            for node in parsed(block.source).body:
                top = min(each.lineno for each in (node, *getattr(node, "decorator_list", ())))
                first, last = block.line + top - 1, block.line + last_line(node) - 1
                source = "".join(lines[top - 1 : last_line(node)])
                start = Location(module.file, block.cell, first)
                passage = Passage(start, code_name(number, block.cell), first, last, source, node)
                if isinstance(node, ast.Assign) and passage.is_constant:
                    read_while_loading |= names_used(node.value)
                if isinstance(node, ast.FunctionDef | ast.ClassDef | ast.Assign) and not node.col_offset:
                    passages.append(passage)
    constants = [each for each in passages if each.is_constant]
    assigned = [name for each in constants for name in names_set(each.node)]
    unsafe = read_while_loading | {name for name in assigned if assigned.count(name) > 1}
    return [each for each in passages if each not in constants or _is_editable(each.node, unsafe)]


def _is_editable(node: ast.stmt, unsafe: set[str]) -> bool:
    match node:
        case ast.Assign([ast.Name(name)]):
            return name not in unsafe
    return False


def numpy_prefix(program: Program, file: str) -> str:
    """How that file reaches NumPy's functions."""
    text = "\n".join(block.source for each in program.modules if each.file == file for block in each.blocks)
    imported = re.search(r"^import numpy(?: +as +(\w+))?\s", text + "\n", re.MULTILINE)
    return f"{imported[1] or 'numpy'}." if imported else ""
