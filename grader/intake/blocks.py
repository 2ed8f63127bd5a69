"""Turns a cell or a script into blocks that compile. A syntax error loses one top-level statement."""

import re

from grader.intake import limits
from grader.intake.magics import exported_cell, with_colab_cells, without_cell_magic
from grader.intake.statements import is_blank, resumption, statement_end
from grader.intake.submission import Block, Unparsed
from grader.intake.syntax import Fault, fault_in
from grader.model.text import Location

# Pasted from a PDF or a web page, and invisible in an editor.
_PLAIN_SPACES = {
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x2028, 0x2029, 0x202F, 0x205F, 0x3000], " "),
    **dict.fromkeys([0x00, 0x0C, 0xAD, *range(0x200B, 0x2010), 0x2060, 0xFEFF], ""),
}
_DEFINES = re.compile(
    r"^[ \t]*+(?:async +)?(?:def|class) +([^\W\d]\w*)|^([^\W\d]\w*) *= *lambda\b", re.MULTILINE
)
_RETURN = re.compile(r"^[ \t]*+return\b", re.MULTILINE)
_PROMPT = re.compile(r"^(?:>>>|\.\.\.)(?: |$)", re.MULTILINE)
_REREAD_CHARACTERS = 4 * limits.CODE_CHARACTERS
GAVE_UP = "too many syntax errors"


class Splitter:
    """Collects the blocks of one file."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.blocks: list[Block] = []
        self.unparsed: list[Unparsed] = []
        self._reread = 0

    def add(self, source: str, cell: int | None = None, line: int = 1) -> None:
        source = with_colab_cells(without_cell_magic(source))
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
        elif (folded := exported_cell(source)) is not None:
            self.add(folded, cell, line + start)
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
    """As IPython does, drops prompts, and the first line's indentation until code returns to the margin."""
    source = source.translate(_PLAIN_SPACES)
    if source.lstrip().startswith(">>> "):
        source = _PROMPT.sub("", source)
    lines = source.split("\n")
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
