"""The cells of a LibreOffice sheet, read as a stream.

A few bytes may repeat a cell a million times, which python-calamine expands before any limit applies.
"""

import re
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, iterparse

MIMETYPE = b"application/vnd.oasis.opendocument.spreadsheet"
_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("table", "office", "text")
)
_MOST_CELLS = 2_000_000


def ods_sheets(
    content: IO[bytes], most_rows: int, most_columns: int
) -> Iterator[list[tuple[int, list[str]]]]:
    """From `content.xml`, each sheet's filled rows, numbered. Raises OverflowError past the limits."""
    rows: list[tuple[int, list[str]]] = []
    line, room = 1, _MOST_CELLS
    for _, element in iterparse(content):
        if element.tag == f"{_TABLE}table-row":
            count = max(int(element.get(f"{_TABLE}number-rows-repeated", "1")), 1)
            if cells := _cells(element, most_columns):
                room -= count * len(cells)
                if room < 0 or len(rows) + count > most_rows:
                    raise OverflowError
                rows += [(line + offset, cells) for offset in range(count)]
            line += count
            element.clear()
        elif element.tag == f"{_TABLE}table":
            yield rows
            rows, line = [], 1


def _cells(row: Element, most: int) -> list[str]:
    cells: list[str] = []
    for cell in row:
        cells += [_value(cell)] * min(
            int(cell.get(f"{_TABLE}number-columns-repeated", "1")), most - len(cells)
        )
    return cells[: max((index + 1 for index, text in enumerate(cells) if text.strip()), default=0)]


def _value(cell: Element) -> str:
    """A number or a date as it is stored, whatever its display."""
    if date := cell.get(f"{_OFFICE}date-value"):
        return re.sub(r"\.\d+$", "", date.replace("T", " ")) + ("" if "T" in date else " 00:00:00")
    if number := cell.get(f"{_OFFICE}value"):
        return str(int(value)) if (value := float(number)).is_integer() else str(value)
    return "\n".join(map(_words, cell.iterfind(f"{_TEXT}p")))


def _words(element: Element) -> str:
    if element.tag == f"{_TEXT}s":
        return " " * min(int(element.get(f"{_TEXT}c", "1")), 100)
    own = {f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}.get(element.tag, element.text or "")
    return own + "".join(_words(child) + (child.tail or "") for child in element)
