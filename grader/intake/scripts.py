"""The cells of a script that an editor or an export has made from a notebook."""

import re
from collections.abc import Iterator

from grader.intake.magics import cell_magic
from grader.intake.marimo import marimo_pieces
from grader.intake.submission import Piece
from grader.intake.syntax import fault_in

_COLAB = "# Commented out IPython magic"
_COLAB_CELL = re.compile(rf"(?m)^{_COLAB}.*\n((?:#[ \t]*\n|# +#.*\n)*+# %%\w.*\n?(?:#.*\n?)*+)")
_COLAB_CODE = re.compile(rf'(?m)^{_COLAB}.*\n(?:(?!"""|{_COLAB}).*\n)*+.*')
# At the margin, only the magics that matter: anything else there may be the student's own comment.
_COLAB_LINE = re.compile(r"(?m)^# (?= +%(?:\w| *\()|%(?:time|prun|run|pylab)\b)")
_MARKER = r"# ?%%(?!\w)|# ?In ?\[[\d ]*\]|# ?<codecell>"
_MAGIC_CELL = re.compile(rf"(?m)(?:\A|^(?:{_MARKER}).*\n)(?:(?!{_MARKER})[ \t]*(?:#.*)?\n)*+(?=%%\w)")
_NEXT_CELL = re.compile(rf"(?m)^(?:{_MARKER})")
_PYTHON_RESUMES = re.compile(r"(?m)^(?:def \w+\(|import \w|from [\w.]+ import )")


def script_pieces(source: str) -> Iterator[Piece]:
    """The script whole, but for the cells that start with a magic, whose effect must end with them."""
    if (cells := marimo_pieces(source)) is not None:
        yield from cells
        return
    position, line = 0, 1
    for start, end, cell in _colab_cells(source) if _COLAB in source else _magic_cells(source):
        yield Piece(_with_colab_lines(source[position:start]), line)
        yield Piece(cell, line + source.count("\n", position, start))
        position, line = end, line + source.count("\n", position, end)
    yield Piece(_with_colab_lines(source[position:]), line)


def _colab_cells(source: str) -> Iterator[tuple[int, int, str]]:
    """Colab comments out the whole of such a cell."""
    for found in _COLAB_CELL.finditer(source):
        yield found.start(), found.end(), "\n" + re.sub(r"(?m)^# ?", "", found[1])


def _with_colab_lines(source: str) -> str:
    return _COLAB_CODE.sub(lambda cell: _COLAB_LINE.sub("", cell[0]), source)


def _magic_cells(source: str) -> Iterator[tuple[int, int, str]]:
    if not re.search(r"(?m)^%%\w", source) or fault_in(source) is None:
        return
    position = 0
    while found := _MAGIC_CELL.search(source, position):
        start, magic = found.end(), cell_magic(source[found.end() : found.end() + 1000])
        following = _NEXT_CELL.search(source, start)
        if not following and magic and not magic.runs_body and not (magic.written_file or "").endswith(".py"):
            following = _PYTHON_RESUMES.search(source, start)
        position = following.start() if following else len(source)
        yield start, position, source[start:position].rstrip("\n")
