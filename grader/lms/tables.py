"""Reads a table as Moodle, Canvas or a spreadsheet saved it."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import datetime
from itertools import islice
from typing import NamedTuple

from grader.errors import InputError
from grader.intake.decoding import decode, head
from grader.intake.limits import MB
from grader.lms import ods

LARGEST_BYTES = 20 * MB
MOST_ROWS = 20_000
_MOST_COLUMNS = 1_000
_TITLE_ROWS = 30
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


class Row(NamedTuple):
    line: int
    cells: list[str]


class Table(NamedTuple):
    header: list[str]
    rows: list[Row]  # as wide as the header


def read_table(name: str, content: bytes, header_score: Callable[[list[str]], int]) -> Table | None:
    """The sheet, separator and header row are those that `header_score` likes best. None if all score 0."""
    best, best_score = None, (0, 0)
    for rows in readings(name, content):
        for index, row in enumerate(rows[:_TITLE_ROWS]):
            if titles := header_score(row.cells):
                score = titles, sum(len(other.cells) >= len(row.cells) for other in rows[index:])
                if score > best_score:
                    best, best_score = rows[index:], score
    return None if best is None else table_of(name, best[0].cells, best[1:])


def readings(name: str, content: bytes) -> Iterator[list[Row]]:
    if content.startswith(b"PK"):
        yield from _sheets(name, content)
        return
    if head(content) is None:
        raise InputError(f"{name}: not a CSV, .xlsx or .ods file; save it in one of these formats")
    text = decode(content).replace("\0", "")
    if "Ã" in text or text.startswith("ï»¿"):  # UTF-8 that Excel opened as Windows-1252
        with suppress(UnicodeError):
            text = decode(text.encode("cp1252"))
    if text.count("\n") > 10 * MOST_ROWS:
        raise InputError(f"{name}: more than {MOST_ROWS} rows")
    for separator in ",;\t|":
        if separator in text or separator == ",":
            yield _rows(text, separator)
    # French Excel opens a comma-separated file as one column, and saves each line in quotes.
    yield _rows("\n".join(";".join(row.cells).rstrip(";") for row in _rows(text, ";")), ",")


def table_of(name: str, header: list[str], rows: list[Row]) -> Table:
    if len(rows) > MOST_ROWS or len(header) > _MOST_COLUMNS:
        raise InputError(f"{name}: more than {MOST_ROWS} rows or {_MOST_COLUMNS} columns")
    kept = []
    for line, cells in rows:
        if not cells:
            raise InputError(f"{name}, line {line}: a quotation mark is never closed, or a cell is too long")
        if any(cell.strip() for cell in cells[len(header) :]):
            raise InputError(f"{name}, line {line}: {len(cells)} cells, but the header has {len(header)}")
        if cells != header:
            kept.append(Row(line, (cells + [""] * len(header))[: len(header)]))
    used = [i for i, title in enumerate(header) if title.strip() or any(row.cells[i].strip() for row in kept)]
    return Table(
        [header[i].strip() for i in used], [Row(line, [cells[i] for i in used]) for line, cells in kept]
    )


def as_text(cell: str) -> str:
    """Keeps a spreadsheet from taking the cell for a formula."""
    return f"'{cell}" if _FORMULA.match(cell) and cell.strip() != "-" else cell


def csv_bytes(rows: list[list[str]], separator: str = ",") -> bytes:
    """With the byte-order mark that Excel needs to see UTF-8."""
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode("utf-8-sig", "replace")


def _rows(text: str, separator: str) -> list[Row]:
    """A row with no cell stands for the place where the text stops being CSV."""
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=separator, skipinitialspace=True)
    rows: list[Row] = []
    line = 1
    with suppress(csv.Error):
        for cells in reader:
            if cells == ["\0"]:
                return rows
            if cells and cells[-1].endswith("\0"):
                break
            if any(cell.strip() for cell in cells):
                rows.append(Row(line, cells))
            line = reader.line_num + 1
    return [*rows, Row(line, [])]


def _sheets(name: str, content: bytes) -> list[list[Row]]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(info.file_size for info in archive.infolist()) > 2 * LARGEST_BYTES:
                raise InputError(f"{name}: too large once unpacked; save the one sheet as CSV")
            if "mimetype" in archive.namelist() and archive.read("mimetype").startswith(ods.MIMETYPE):
                found = ods.ods_sheets(archive.open("content.xml"), 2 * MOST_ROWS, _MOST_COLUMNS)
                return [_same_width([Row(*row) for row in rows]) for rows in found]
            sheets = []
            for sheet in load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()
                values = enumerate(islice(sheet.iter_rows(values_only=True), 2 * MOST_ROWS), start=1)
                rows = (Row(line, list(map(_cell_text, cells[:_MOST_COLUMNS]))) for line, cells in values)
                sheets.append(_same_width([row for row in rows if any(map(str.strip, row.cells))]))
            return sheets
    except InputError:
        raise
    except OverflowError:
        raise InputError(f"{name}: more than {MOST_ROWS} rows, or too many cells") from None
    except Exception as error:  # openpyxl raises many unrelated types on a file that is not its own
        raise InputError(f"{name}: not a readable .xlsx or .ods file; save it as .xlsx or CSV") from error


def _same_width(rows: list[Row]) -> list[Row]:
    width = max((len(row.cells) for row in rows), default=0)
    return [Row(line, cells + [""] * (width - len(cells))) for line, cells in rows]


def _cell_text(value: object) -> str:
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)
