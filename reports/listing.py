"""A student's files as HTML, and links from a place in the code to its line."""

from collections.abc import Container
from html import escape

from markupsafe import Markup

from grader.model.text import Location
from grader.model.work import Cell, Document, Work
from reports.excerpts import MAX_COLOURED, code_rows
from reports.macros import Macro
from reports.safe import Budget, clip, one_line
from reports.spots import MAX_SOURCE, source_lines
from reports.words import Words

LISTING_BYTES, OUTPUT_BYTES = 900_000, 100_000
MAX_OUTPUT = 3000  # letters
# Text past these is shown unformatted, which takes no time.
MAX_MARKDOWN_CELL, MAX_MARKDOWN, MAX_TABLE_CELLS = 30_000, 120_000, 20_000


class Listing:
    """`marked` are the places to point out. Only what fits on the page is linked to."""

    def __init__(self, work: Work, words: Words, marked: Container[Location] = ()) -> None:
        self._words = words
        self._marked = marked
        self._cells: dict[tuple[str, int | None], tuple[str, list[str]]] = {}
        self._budget = Budget(LISTING_BYTES)
        self._outputs = Budget(OUTPUT_BYTES)
        self._markdown = Budget(MAX_MARKDOWN)
        self._colours = Budget(MAX_COLOURED)
        self._cut = False
        self._macros: tuple[Macro, ...] = ()
        self.html = Markup("".join(self._document(*pair) for pair in enumerate(work.documents, 1)))
        self.shortened = self._cut or self._budget.exceeded or self._outputs.exceeded

    def link(self, where: Location) -> Markup:
        place = self._words.unbreakable(self._words.place(where))
        anchor, lines = self._cells.get((where.file, where.cell), ("", []))
        if where.line is not None and 1 <= where.line <= len(lines):
            anchor += f"-{where.line}"
        return Markup('<a href="#{}">{}</a>').format(anchor, place) if anchor else Markup.escape(place)

    def _document(self, rank: int, document: Document) -> str:
        heading = f'<h3 class="file" id="f{rank}">{escape(one_line(document.name))}</h3>'
        if self._budget.exceeded or not self._budget.admits(heading):
            return ""
        self._cells.setdefault((document.name, None), (f"f{rank}", []))
        cells = (
            self._cell(document.name, cell, f"f{rank}c{index}")
            for index, cell in enumerate(document.cells, 1)
            if not self._budget.exceeded and (cell.source.strip() or cell.output)
        )
        return heading + "".join(cells)

    def _cell(self, file: str, cell: Cell, anchor: str) -> str:
        label = f'<p class="cell-name">{self._words.cell(cell)}</p>' if cell.number else ""
        opening = f'<div class="cell" id="{anchor}">{label if cell.kind == "code" else ""}'
        if not self._budget.admits(opening + '<div class="code"></div></div>'):
            return ""
        self._cut |= len(cell.source) > MAX_SOURCE
        lines: list[str] = []
        if cell.kind == "code":
            lines = source_lines(cell.source)
            marked = {n for n in range(1, len(lines) + 1) if Location(file, cell.number, n) in self._marked}
            colour = self._colours.admits(cell.source)
            rows = self._budget.join(code_rows(lines, anchor=anchor, marked=marked, colour=colour))
            lines = lines[: rows.count("</code>")]
            body = f'<div class="code">{rows}</div>'
        else:
            body = self._budget.join([self._text(cell)])
        self._cells[file, cell.number] = anchor, lines
        output = self._outputs.join([printed(cell.output)]) if cell.output.strip() else ""
        return f"{opening}{body}{output}</div>"

    def _text(self, cell: Cell) -> str:
        if cell.kind == "markdown" and _quick_to_format(cell.source) and self._markdown.admits(cell.source):
            from reports.prose import read_prose

            prose = read_prose(cell.source, self._words.language, top_heading=4, macros=self._macros)
            self._macros = prose.macros
            return f'<div class="prose">{prose.html}</div>'
        return f'<div class="prose typed">{escape(clip(cell.source, MAX_SOURCE))}</div>'


def _quick_to_format(markdown: str) -> bool:
    """Markdown pads every row of a table to its heading's width, so a short text can make a vast one."""
    if len(markdown) > MAX_MARKDOWN_CELL:
        return False
    lines = markdown.splitlines()
    return len(lines) * max((line.count("|") for line in lines), default=0) <= MAX_TABLE_CELLS


def printed(output: str) -> Markup:
    lines = clip(output, MAX_OUTPUT).strip("\n").split("\n")
    if len(lines) > 40:
        lines[28:-10] = ["[…]"]
    return Markup('<pre class="output">{}</pre>').format("\n".join(lines))
