"""Reads a notebook with nbformat and, where that refuses, as plain JSON of which the sound parts are kept."""

import json
import re
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

from grader.intake import limits
from grader.intake.decoding import unix_lines
from grader.intake.given import METADATA_KEY, stamp, without_setup
from grader.intake.notices import RefusedError
from grader.intake.text_notebooks import as_json, is_text_notebook
from grader.model.work import Cell

_DECODER = json.JSONDecoder(strict=False)
_CELL_TYPE = re.compile(r'"cell_type"\s*:\s*"(\w+)"')
_SOURCE = re.compile(r'"(?:source|input)"\s*:\s*')
_COLOURS = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_IMAGE_KEYS = ("image/png", "image/jpeg", "png", "jpeg")


class Notebook(NamedTuple):
    cells: list[Cell]
    plots: list[tuple[int, str]]  # a cell's number, and an image that it drew, in base 64
    pasted: list[tuple[int, str]]  # the same for images pasted in text cells
    damaged: bool
    language: str  # of its kernel, if it says


def read_notebook(text: str) -> Notebook:
    if is_text_notebook(text[:5000]):
        text = as_json(text)
    if len(text) > limits.NOTEBOOK_VALUES and sum(map(text.count, ",[{")) > limits.NOTEBOOK_VALUES:
        raise RefusedError("unreadable-notebook")
    # No-break spaces come of pasting the file from a web page.
    root = _by_nbformat(text) or _as_json(text) or _as_json(text.replace("\u00a0", " "))
    raw_cells = _cells_of(root)
    notebook = Notebook([], [], [], raw_cells is None, _language(root))
    for number, raw in enumerate(_salvaged(text) if raw_cells is None else raw_cells, start=1):
        if number > limits.NOTEBOOK_CELLS:
            raise RefusedError("unreadable-notebook")
        if isinstance(raw, dict):
            outputs = [each for each in _dicts(raw.get("outputs")) if not _our_mark(each)]
            if cell := _own_part(_cell(raw, number, outputs), _our_mark(raw)):
                notebook.cells.append(cell)
            notebook.plots.extend((number, image) for image in _images([_data(o) for o in outputs]))
            notebook.pasted.extend((number, image) for image in _images(_dicts(raw.get("attachments"))))
    if notebook.damaged and not notebook.cells:
        raise RefusedError("unreadable-notebook")
    return notebook


def _by_nbformat(text: str) -> dict[str, Any]:
    """Of any version, as version 4. It is not validated: editors break the schema in many harmless ways."""
    try:
        import nbformat  # a student kit may lack it

        with warnings.catch_warnings(action="ignore"):
            library: Any = nbformat
            return dict(library.convert(library.reader.reads(text, object_hook=_with_line_ends), 4))
    except Exception:  # it raises many unrelated types on a notebook that it cannot read
        return {}


def _with_line_ends(raw: dict[str, Any]) -> dict[str, Any]:
    return raw | {"source": _text(raw["source"])} if "cell_type" in raw and "source" in raw else raw


def _as_json(text: str) -> dict[str, Any]:
    try:
        root = _DECODER.decode(text)
    except (ValueError, RecursionError):
        return {}
    return root if isinstance(root, dict) else {}


def _language(root: dict[str, Any]) -> str:
    kernel, info = (_at(root, "metadata", key) for key in ("kernelspec", "language_info"))
    return _text(_at(kernel, "language") or _at(info, "name"))


def _at(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _our_mark(cell_or_output: dict[str, Any]) -> Any:
    return _at(cell_or_output, "metadata", METADATA_KEY)


def _own_part(cell: Cell, mark: Any) -> Cell | None:
    """Less what the starter brought along: the statement, and the self-check's setup."""
    if mark and mark == stamp(cell.source):
        return None
    if (source := without_setup(cell.source)) == cell.source:
        return cell
    return Cell(cell.kind, source, cell.number, "", cell.execution_count) if source.strip() else None


def _cells_of(root: dict[str, Any]) -> list[Any] | None:
    sheets = [root] if "cells" in root else _dicts(root.get("worksheets"))
    if not sheets or not all(isinstance(sheet.get("cells"), list) for sheet in sheets):
        return None
    return [cell for sheet in sheets for cell in sheet["cells"]]


def _salvaged(text: str) -> Iterator[dict[str, Any] | None]:
    """The cells of broken JSON whose source is intact, and None for the others."""
    pieces = _CELL_TYPE.split(text, maxsplit=limits.NOTEBOOK_CELLS + 1)
    for kind, rest in zip(pieces[1::2], pieces[2::2], strict=True):
        source = _SOURCE.search(rest)
        try:
            yield source and {"cell_type": kind, "source": _DECODER.raw_decode(rest, source.end())[0]}
        except (ValueError, RecursionError):
            yield None


def _cell(raw: dict[str, Any], number: int, outputs: list[dict[str, Any]]) -> Cell:
    source = _text(raw.get("source") or raw.get("input"))
    kind = str(raw.get("cell_type") or ("code" if "outputs" in raw else "raw")).lower()
    if kind == "code":
        count = raw.get("execution_count", raw.get("prompt_number"))
        shown = count if type(count) is int and 0 < count < 10**9 else None
        return Cell("code", source, number, _printed(outputs), shown)
    if kind == "heading":
        level = raw.get("level")
        return Cell(
            "markdown", "#" * (level if type(level) is int and 0 < level < 7 else 1) + " " + source, number
        )
    return Cell("markdown" if kind == "markdown" else "text", source, number)


def _printed(outputs: list[dict[str, Any]]) -> str:
    pieces = []
    for output in outputs:
        data = _data(output)
        if "ename" in output:
            pieces.append(f"{_text(output['ename'])}: {_text(output.get('evalue'))}")
        elif not any(key in data for key in _IMAGE_KEYS):
            pieces.append(_text(data.get("text/plain") or data.get("text")).removesuffix("\n"))
    text = "\n".join(filter(None, pieces))
    if len(text) > limits.OUTPUT_CHARACTERS:
        half = limits.OUTPUT_CHARACTERS // 2
        text = f"{text[:half]}\n[…]\n{text[-half:]}"
    return _COLOURS.sub("", text)


def _images(bundles: list[dict[str, Any]]) -> Iterator[str]:
    for bundle in bundles:
        if key := next((key for key in _IMAGE_KEYS if key in bundle), None):
            yield _text(bundle[key])


def _data(output: dict[str, Any]) -> dict[str, Any]:
    data = output.get("data")
    return data if isinstance(data, dict) else output


def _dicts(value: Any) -> list[dict[str, Any]]:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return [item for item in items if isinstance(item, dict)]


def _text(value: Any) -> str:
    if isinstance(value, list):
        lines = [line for line in value if isinstance(line, str)]
        # Early notebooks, and some converters, store lines without their ends.
        value = ("" if any("\n" in line for line in lines) else "\n").join(lines)
    if not isinstance(value, str):
        return ""
    # JSON can spell half a surrogate pair, which nothing downstream can encode.
    return unix_lines(value if value.isascii() else value.encode(errors="replace").decode())
