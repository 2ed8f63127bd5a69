"""The student's own work, as a report shows it."""

from typing import Literal

from msgspec import Struct

from grader.model.text import Location


class Image(Struct, frozen=True, omit_defaults=True):
    """Raster only: an SVG could carry script."""

    mime: Literal["image/png", "image/jpeg"]
    data: bytes
    where: Location | None = None


class Cell(Struct, frozen=True, omit_defaults=True):
    """`source` is as the student wrote it. A script is one code cell with no number."""

    kind: Literal["code", "markdown", "text"]
    source: str
    number: int | None = None
    output: str = ""  # saved in the notebook
    execution_count: int | None = None  # the [12] that Jupyter shows beside a cell that was run


class Document(Struct, frozen=True, omit_defaults=True):
    name: str
    cells: tuple[Cell, ...]


class Work(Struct, frozen=True, omit_defaults=True):
    documents: tuple[Document, ...] = ()
    figures: tuple[Image, ...] = ()
    attachments: tuple[str, ...] = ()  # names of files that only a person can read, such as a PDF
    output: str = ""  # what the script part printed
