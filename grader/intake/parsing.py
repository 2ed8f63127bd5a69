"""From a hand-in's files to code that can be loaded and work that can be shown. Runs none of it."""

import re
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from grader.intake import limits
from grader.intake.blocks import GAVE_UP, Splitter
from grader.intake.decoding import decode
from grader.intake.figures import Gallery
from grader.intake.given import without_setup
from grader.intake.kinds import Kind, document_kind, kind_of, other_language, suffix
from grader.intake.magics import cell_magic
from grader.intake.notebooks import read_notebook
from grader.intake.notices import RefusedError, first_of_each_kind, notice
from grader.intake.scripts import script_pieces
from grader.intake.statements import is_blank
from grader.intake.strays import Strays, is_import
from grader.intake.submission import Bundle, Module, Piece, Program, Submission, Unparsed
from grader.intake.syntax import fault_in
from grader.intake.versions import recency
from grader.model.text import Location, Notice
from grader.model.work import Cell, Document, Work

__all__ = ["parse"]

_PYTHON_2 = re.compile(r"Missing parentheses in call to '(print|exec)'|multiple exception types must be")
_NUMERICAL = re.compile(r"\b(?:numpy|np|math|scipy|sympy)\b")  # no task is likely to run without it
_PRINT_STATEMENT = re.compile(r"^[ \t]*+print +[^ (=]", re.MULTILINE)


def parse(bundle: Bundle) -> Submission:
    """Never raises on a student's files. The likeliest final version is the last module."""
    kinds = _kinds(bundle.files)
    # Best first, so that it is the drafts that a limit leaves out.
    names = sorted(kinds, key=lambda name: recency(name, kinds[name] == "notebook"), reverse=True)
    code = [name for name in names if kinds[name] in ("notebook", "script")]
    has_notebook = any(kinds[name] == "notebook" and bundle.files[name].strip() for name in code)
    reader = _Reader(has_notebook)
    for name in code + sorted(set(names) - set(code)):
        try:
            reader.add(name, bundle.files[name], kinds[name])
        except RefusedError as refused:
            reader.notices.append(refused.about(name))
    reader.finish()
    notices = [*bundle.notices, *reader.notices]
    if not reader.has_code() and not any(item.level == "error" for item in notices):
        notices.append(_no_code(bundle.files, reader.attachments, code))
    lost_names = dict.fromkeys(name for part in reader.unparsed for name in part.defines)
    if reader.gallery.overflowed:
        notices.append(notice("figures-left-out"))
    return Submission(
        Program(tuple(reversed(reader.modules)), reader.data, tuple(lost_names)),
        Work(tuple(reader.documents), tuple(reader.gallery.images), tuple(reader.attachments)),
        tuple(reader.unparsed),
        first_of_each_kind(notices),
        {name: bundle.files[name] for name in reader.attachments},
    )


def _kinds(files: dict[str, bytes]) -> dict[str, Kind]:
    """A text file with Python in it is a script if it compiles, or if there is no other code."""
    kinds = {name: kind_of(name, content) for name, content in files.items()}
    has_code = not {"notebook", "script"}.isdisjoint(kinds.values())
    room = limits.CODE_CHARACTERS
    for name in [name for name, kind in kinds.items() if kind == "maybe-script"]:
        room -= len(files[name])
        is_script = not has_code or room < 0 or fault_in(decode(files[name])) is None
        kinds[name] = "script" if is_script else "text"
    return kinds


def _no_code(files: dict[str, bytes], attachments: Sequence[str], code: Sequence[str]) -> Notice:
    if attachments:
        name = attachments[0]
        return notice("document-alone", name=name, kind=document_kind(name, files[name]))
    if code:
        return notice("blank-code", name=code[0])
    return notice("no-code", name=", ".join(files)) if files else notice("empty-hand-in")


class _Reader:
    def __init__(self, has_notebook: bool) -> None:
        self.modules: list[Module] = []
        self.unparsed: list[Unparsed] = []
        self.documents: list[Document] = []
        self.attachments: list[str] = []
        self.data: dict[str, bytes] = {}
        self.notices: list[Notice] = []
        self.gallery = Gallery()
        self._code = self._lines = self._shown = self._data_bytes = 0
        self._has_notebook = has_notebook
        self._texts: dict[int, list[Cell]] = {}  # the cells that did not run, by their module's index
        self._broken: list[tuple[list[Unparsed], list[Cell]]] = []  # with the code of their file

    def finish(self) -> None:
        """What can only be told once every file is read."""
        strays = Strays(tuple(self.modules))
        for index, cells in self._texts.items():
            self.modules[index], notices = strays.with_text_cells(self.modules[index], cells)
            self.notices += notices
        for unparsed, code in self._broken:
            parts = list(map(strays.with_imported_names, unparsed))
            self.unparsed += parts
            self.notices += _syntax_notices(parts, code)

    def has_code(self) -> bool:
        blocks = (block for module in self.modules for block in module.blocks)
        lines = (line for block in blocks for line in block.source.split("\n"))
        return bool(self.unparsed) or not all(map(is_blank, lines))

    def add(self, name: str, content: bytes, kind: Kind) -> None:
        if kind in ("notebook", "script") and not content.strip():
            if kind == "notebook" and not self._has_notebook:
                raise RefusedError("empty-notebook")
            if not name.endswith("__init__.py"):
                self.notices.append(notice("empty-file", name=name))
        elif kind == "notebook":
            self._add_notebook(name, content)
        elif kind == "script":
            self._add_code(name, [Cell("code", without_setup(decode(content)))])
        elif kind in ("attachment", "false-script"):
            self.attachments.append(name)
            if kind == "false-script":
                raise RefusedError("not-plain-text")
        elif kind == "image":
            self.gallery.add(content, Location(name))
            self._offer(name, content, quietly=True)
        else:
            if kind == "text":
                text = decode(content[: limits.SHOWN_CHARACTERS])
                self._show(name, [Cell("markdown" if suffix(name) in ("md", "markdown") else "text", text)])
            self._offer(name, content, quietly=kind == "text")

    def _add_notebook(self, name: str, content: bytes) -> None:
        notebook = read_notebook(decode(content))
        if notebook.damaged:
            self.notices.append(notice("damaged-notebook", name=name))
        saved = [self.gallery.add_encoded(image, Location(name, cell)) for cell, image in notebook.plots]
        for cell, image in notebook.pasted:
            self.gallery.add_encoded(image, Location(name, cell))
        self._add_code(name, notebook.cells, any(saved), notebook.language)

    def _add_code(
        self, name: str, cells: Sequence[Cell], has_saved_figures: bool = False, language: str = ""
    ) -> None:
        self._show(name, cells)
        code = [cell for cell in cells if cell.kind == "code"]
        size = self._code + sum(len(cell.source) for cell in code)
        lines = self._lines + sum(cell.source.count("\n") + 1 for cell in code)
        if (
            size > limits.CODE_CHARACTERS
            or lines > limits.CODE_LINES
            or len(self.modules) >= limits.CODE_FILES
        ):
            raise RefusedError("too-much-code")
        self._code, self._lines = size, lines
        if code and (other := other_language("\n".join(cell.source for cell in code), language)):
            self.notices.append(notice("other-language", name=name, language=other))
            return
        own = Splitter(name)
        for cell in code:
            is_whole = cell.number and cell_magic(cell.source)  # any other cell may be a pasted script
            for source, line in [Piece(cell.source, 1)] if is_whole else script_pieces(cell.source):
                own.add(source, cell.number, line)
        self._texts[len(self.modules)] = list(_not_run(cells))
        for file, splitter in [(name, own), *own.written.items()]:
            self.modules.append(Module(file, tuple(splitter.blocks), has_saved_figures))
            self._broken.append((splitter.unparsed, code))

    def _show(self, name: str, cells: Sequence[Cell]) -> None:
        shown = []
        for cell in cells:
            room = limits.SHOWN_CHARACTERS - self._shown
            if room <= 0:
                break
            if len(cell.source) > room:
                cell = replace(cell, source=cell.source[:room] + "\n[…]")
            if self._shown > limits.SHOWN_CHARACTERS // 2:  # the rest is for what the student wrote
                cell = replace(cell, output=cell.output and "[…]")
            self._shown += len(cell.source) + len(cell.output) + 50
            shown.append(cell)
        if shown:
            self.documents.append(Document(name, tuple(shown)))

    def _offer(self, name: str, content: bytes, quietly: bool) -> None:
        if len(content) <= min(limits.DATA_FILE_BYTES, limits.DATA_BYTES - self._data_bytes):
            self.data[name] = content
            self._data_bytes += len(content)
        elif not quietly:
            self.notices.append(notice("data-left-out", name=name))


def _not_run(cells: Sequence[Cell]) -> Iterator[Cell]:
    for cell in cells:
        magic = cell_magic(cell.source) if cell.number else None
        if cell.kind != "code" or (magic and not magic.runs_body and not magic.written_file):
            yield cell


def _syntax_notices(unparsed: Sequence[Unparsed], cells: Sequence[Cell]) -> Iterator[Notice]:
    old = [item for item in unparsed if _PYTHON_2.search(item.error)]
    if old and _is_python_2("\n".join(cell.source for cell in cells)):
        yield notice("python-2", old[0].where, name=old[0].where.file)
        unparsed = [item for item in unparsed if item.defines or not _PYTHON_2.search(item.error)]
    for item in unparsed:
        if item.error == GAVE_UP:
            yield notice("too-many-errors", item.where, name=item.where.file)
        elif item.defines and is_import(item):
            key = (
                "syntax-error-in-numerical-import"
                if _NUMERICAL.search(item.source)
                else "syntax-error-in-import"
            )
            yield notice(key, item.where, error=item.error, name=", ".join(item.defines))
        elif item.defines:
            yield notice("syntax-error-in-definition", item.where, error=item.error, name=item.defines[0])
        else:
            yield notice("syntax-error", item.where, error=item.error)


def _is_python_2(source: str) -> bool:
    """One `print x` among many `print(x)` is only a slip."""
    return len(_PRINT_STATEMENT.findall(source)) >= source.count("print(")
