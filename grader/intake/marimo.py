"""A marimo notebook is a script with a function for each cell. They run in the order of their needs."""

import ast
import re
from typing import NamedTuple

from grader.intake.decoding import plain_spaces
from grader.intake.fstrings import for_this_python
from grader.intake.names import bound_by, read_by, renamed, tree_of
from grader.intake.statements import is_blank, statement_end
from grader.intake.submission import Piece
from grader.intake.syntax import fault_in

_APP = re.compile(r"(?m)^app = marimo\.App\(")
_HEADER = re.compile(r"\): *\n")
_OWN_LINES = re.compile(r"import marimo\s*$|__generated_with\b|app = marimo\.|if __name__ ==")


class _MarimoCell(NamedTuple):
    piece: Piece
    gives: set[str]
    needs: set[str]


def marimo_pieces(source: str) -> list[Piece] | None:
    if not _APP.search(source):
        return None
    lines, start, cells = for_this_python(plain_spaces(source)).split("\n"), 0, []
    while start < len(lines):
        end = start + 1 if is_blank(lines[start]) else statement_end(lines, start)[0]
        if not is_blank(lines[start]) and not _OWN_LINES.match(lines[start]):
            cells.append(_cell(lines[start:end], start + 1))
        start = end
    return _in_order(cells)


def _cell(lines: list[str], line: int) -> _MarimoCell:
    source = "\n".join(lines)
    match None if fault_in(source) else tree_of(source).body:
        case [ast.FunctionDef() | ast.AsyncFunctionDef() as node] if source.startswith("@app.cell"):
            body = [each for each in node.body if not isinstance(each, ast.Return)]
        case [ast.With() as setup] if source.startswith("with app.setup"):
            body = setup.body
        case [ast.FunctionDef() | ast.ClassDef() as definition] if source.startswith("@app."):
            skipped = definition.decorator_list[0].end_lineno or 1
            return _MarimoCell(Piece("\n".join(lines[skipped:]), line + skipped), {definition.name}, set())
        case [ast.Expr(ast.Call(args=[ast.Constant(str(broken)), *_]))] if "_unparsable_cell" in lines[0]:
            return _MarimoCell(Piece(broken, line + 1), set(), set())
        case None if source.startswith("@app.cell") and (header := _HEADER.search(source)):
            # Edited outside marimo, with a syntax error that must not cost the whole cell.
            text = re.sub(r"(?ms)^return\b.*", "", re.sub(r"(?m)^ {4}", "", source[header.end() :]))
            return _MarimoCell(Piece(text, line + source.count("\n", 0, header.end())), set(), set())
        case _:
            body = []
    if not body:
        return _MarimoCell(
            Piece(source if fault_in(source) or "@app." not in source else "", line), set(), set()
        )
    first = min(part.lineno for part in (body[0], *getattr(body[0], "decorator_list", ()))) - 1
    indent = lines[first][: body[0].col_offset]
    text = "\n".join(each.removeprefix(indent) for each in lines[first : body[-1].end_lineno])
    shared = {name for name in bound_by(body) if not name.startswith("_")}
    if fault_in(text) is None:  # a name with a leading underscore belongs to its cell
        text = renamed(text, bound_by(body) - shared, f"_{line}")
    return _MarimoCell(Piece(text, line + first), shared, read_by(body) - shared)


def _in_order(cells: list[_MarimoCell]) -> list[Piece]:
    """Depth first, and otherwise as written. marimo refuses a cycle; here it is cut."""
    giver = {name: index for index, cell in enumerate(cells) for name in cell.gives}
    pending, seen, done = list(reversed(range(len(cells)))), set(), {}
    while pending:
        index = pending[-1]
        if index in seen:
            done[pending.pop()] = cells[index].piece
        else:
            seen.add(index)
            pending += sorted(
                {giver[name] for name in cells[index].needs & giver.keys()} - seen, reverse=True
            )
    return list(done.values())
