"""Turns a cell or a script into blocks that compile. A syntax error loses one top-level statement."""

import re

from msgspec.structs import replace

from grader.intake import limits
from grader.intake.decoding import plain_spaces
from grader.intake.fstrings import for_this_python
from grader.intake.magics import CellMagic, cell_magic, exported_cell
from grader.intake.names import bound_by, renamed, statements_of
from grader.intake.prompts import without_prompts
from grader.intake.statements import is_blank, resumption, statement_end
from grader.intake.submission import Block, Unparsed
from grader.intake.syntax import Fault, fault_in
from grader.model.text import Location

_DEFINES = re.compile(
    r"^[ \t]*+(?:async +)?(?:def|class) +([^\W\d]\w*)|^([^\W\d]\w*) *= *lambda\b", re.MULTILINE
)
_RETURN = re.compile(r"^[ \t]*+return\b", re.MULTILINE)
_MOST_MAGICS = 5  # on top of one cell
_REREAD_CHARACTERS = 4 * limits.CODE_CHARACTERS
GAVE_UP = "too many syntax errors"


class Splitter:
    """Collects the blocks of one file."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.blocks: list[Block] = []
        self.unparsed: list[Unparsed] = []
        self.written: dict[str, Splitter] = {}  # the Python files that its cells write
        self._reread = self._magics = 0
        self._bound: set[str] = set()
        self._surveyed = 0  # the number of blocks that `_bound` covers

    def add(self, source: str, cell: int | None = None, line: int = 1) -> None:
        source = without_prompts(source)
        if self._magics < _MOST_MAGICS and (magic := cell_magic(source)):
            self._add_magic(magic, cell, line)
            return
        if not source.strip():
            return
        if "get_ipython" not in source and fault_in(source) is None:
            self.blocks.append(Block(source, cell, line))
            return
        lines, start = _tidy_lines(source), 0
        while start < len(lines):
            if is_blank(lines[start]):
                start += 1
            elif len(self.unparsed) >= limits.SYNTAX_ERRORS or self._reread > _REREAD_CHARACTERS:
                self._leave_out("\n".join(lines[start:]), Fault(GAVE_UP, 1), cell, line + start)
                return
            else:
                start = self._add_statement(lines, start, cell, line)

    def _add_magic(self, magic: CellMagic, cell: int | None, line: int) -> None:
        body_line, file = line + magic.lines_before, magic.written_file
        self._magics += 1
        if file and file.endswith(".py"):
            splitter = self.written.setdefault(re.split(r"[/\\]", file)[-1], Splitter(self.file))
            splitter._magics = self._magics
            splitter.add(magic.body, cell, body_line)
        elif file:
            self.add(magic.writing(), cell, line)
        elif magic.runs_body:
            first = len(self.blocks)
            self.add(magic.preamble(), cell, max(body_line - 1, line))
            self.add(magic.body, cell, body_line)
            if magic.name == "timeit":
                self._keep_local(first)
        self._magics -= 1

    def _keep_local(self, first: int) -> None:
        """What `%%timeit` assigns changes no variable of the notebook."""
        self._bound |= bound_by(statements_of(self.blocks[self._surveyed : first]))
        self._surveyed, timed = first, self.blocks[first:]
        names = self._bound & bound_by(statements_of(timed))
        self.blocks[first:] = [replace(each, source=renamed(each.source, names, "_timed")) for each in timed]

    def _add_statement(self, lines: list[str], start: int, cell: int | None, line: int) -> int:
        end, closed = statement_end(lines, start)
        source, fault = _checked(lines[start:end])
        # A bad escape in a string is the one fault that shows the string to be a string.
        while fault and "unicode error" not in fault.message and self._reread <= _REREAD_CHARACTERS:
            cut = resumption(lines, start, end, None if closed else start + fault.line - 1)
            if cut == end:
                break
            self._reread += len(source)
            end, closed, (source, fault) = cut, False, _checked(lines[start:cut])
        if fault:
            self._leave_out(source, fault, cell, line + start)
        elif self._magics < _MOST_MAGICS and (folded := exported_cell(source)):
            self._add_magic(folded, cell, line + start)
        else:
            self.blocks.append(Block(source + "\n", cell, line + start))
        return end

    def _leave_out(self, source: str, fault: Fault, cell: int | None, line: int) -> None:
        where = Location(self.file, cell, line + fault.line - 1)
        if _RETURN.search(source) and not _DEFINES.search(source):
            source = self._take_back_first_half(cell, source) + source
        names = dict.fromkeys(found[1] or found[2] for found in _DEFINES.finditer(source))
        self.unparsed.append(Unparsed(source, where, fault.message, tuple(names)))

    def _take_back_first_half(self, cell: int | None, rest: str) -> str:
        """A line at the margin ends a function early. Its first half must not be graded as the whole."""
        for index in reversed(range(len(self.blocks))):
            block = self.blocks[index]
            if block.cell != cell:
                break
            if block.source.startswith("def "):
                return_slipped = rest.startswith("return") and index == len(self.blocks) - 1
                if _RETURN.match(block.source.rstrip().rpartition("\n")[2]) and not return_slipped:
                    break
                taken, self.blocks[index:] = self.blocks[index:], []
                return "".join(block.source for block in taken)
        return ""


def _tidy_lines(source: str) -> list[str]:
    """As IPython does, drops the first line's indentation until code returns to the margin."""
    lines = for_this_python(without_prompts(plain_spaces(source))).split("\n")
    first = next((line for line in lines if not is_blank(line)), "")
    indent = first[: len(first) - len(first.lstrip())]
    end = next((index for index, line in enumerate(lines) if line[:1].isalpha()), len(lines))
    return [line.removeprefix(indent) for line in lines[:end]] + lines[end:]


def _checked(lines: list[str]) -> tuple[str, Fault | None]:
    """Where tabs and spaces are mixed, tries the widths at which an editor would have aligned them."""
    source = "\n".join(lines)
    fault = fault_in(source)
    if fault and "\t" in source:
        for width in (4, 8):
            aligned = "\n".join(line.expandtabs(width) for line in lines)
            if fault_in(aligned) is None:
                return aligned, None
    return source, fault
