"""A hand-in's sentences: its text cells and files, its comments, what it prints, and its attached report."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from grader.findings.notation import plain
from grader.model.text import Location
from grader.model.work import Cell, Work

Source = Literal["text", "comment", "output"]
MOST_SENTENCES, _LONGEST = 4000, 600

_STRING_OR_COMMENT = re.compile(
    r"""(?s:\"\"\"(?P<double>.*?)\"\"\"|'''(?P<single>.*?)''')"""
    r"""|"(?:[^"\\\n]|\\.){0,500}+"|'(?:[^'\\\n]|\\.){0,500}+'|\#+(?P<comment>.*)"""
)
_NEW_ITEM = re.compile(r"\s*(?:[-*+•>#|]|\d+[.)]\s|\\item|\\(?:sub)*section)")
_GOES_ON = re.compile(
    r"(?i)(?:[,=≈<>(:]|\b(?:de|du|le|la|et|que|en|pour|à|est|the|of|and|is|at|for|with|avec|than|while))$"
)
_FULL_LINE = 70  # characters, past which a line was probably wrapped
_SENTENCE_END = re.compile(r"(?<=[.!?])(?<!env\.)(?<!approx\.)(?<!\.\.)[*_]*\s+(?=[^\d\s)\];,-])")


@dataclass(frozen=True)
class Sentence:
    written: str
    plain: str  # see `notation.plain`
    where: Location | None
    source: Source
    before: str = ""  # the plain sentence or heading that precedes it, which may name its subject


def sentences_of_work(work: Work) -> Iterator[Sentence]:
    """What they wrote comes before what their program printed."""
    cells = [(document.name, cell) for document in work.documents for cell in document.cells]
    for name, cell in cells:
        if cell.kind == "code":
            yield from _sentences(_comments(cell), Location(name, cell.number), "comment")
        else:
            yield from sentences_of(cell.source, Location(name, cell.number))
    outputs = [(cell.output, Location(name, cell.number)) for name, cell in cells if cell.output]
    for output, where in [*outputs, (work.output, None)]:
        yield from _sentences([(0, line) for line in output.splitlines()], where, "output")


def sentences_of(text: str, where: Location | None, *, has_lines: bool = True) -> Iterator[Sentence]:
    lines = [(number * has_lines, line) for number, line in enumerate(text.splitlines(), 1)]
    return _sentences(lines, where, "text")


def _comments(cell: Cell) -> list[tuple[int, str]]:
    """Long strings too: many answers are written between triple quotes."""
    lines: list[tuple[int, str]] = []
    number, position = 1, 0
    for found in _STRING_OR_COMMENT.finditer(cell.source):
        number += cell.source.count("\n", position, found.start())
        position = found.start()
        if found.lastgroup:
            if lines and number > lines[-1][0] + 1:
                lines.append((number, ""))
            lines += enumerate(found[found.lastgroup].split("\n"), number)
    return lines


def _paragraphs(lines: list[tuple[int, str]], source: Source) -> list[tuple[int, str]]:
    paragraphs: list[tuple[int, str]] = []
    last = ""
    for number, line in lines:
        line = line.strip()[: 10 * _LONGEST]
        is_wrapped = (
            len(last) > _FULL_LINE
            or _GOES_ON.search(last[-8:])
            or (line[:1].islower() and len(last) > _FULL_LINE * 0.7)
        )
        is_joined = is_wrapped and source != "output" and not _NEW_ITEM.match(line) and last[:1] != "#"
        if last and line and is_joined and len(paragraphs[-1][1]) < 10 * _LONGEST:
            paragraphs[-1] = paragraphs[-1][0], f"{paragraphs[-1][1]} {line}"
        elif line:
            paragraphs.append((number, line))
        last = line
    return paragraphs


def _sentences(lines: list[tuple[int, str]], where: Location | None, source: Source) -> Iterator[Sentence]:
    before = ""
    for number, paragraph in _paragraphs(lines, source):
        place = where and Location(where.file, where.cell, number or None)
        for written in _SENTENCE_END.split(paragraph):
            yield (sentence := Sentence(written, plain(written[:_LONGEST]), place, source, before))
            before = sentence.plain
