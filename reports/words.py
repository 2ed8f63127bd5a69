"""Phrases, numbers and places in the reader's language."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from markupsafe import Markup, escape

from grader.model.text import Language, Location, Text
from grader.model.work import Cell, Work
from reports.safe import clip, one_line
from reports.spots import cell_at

CELL_OPENING = 24  # letters
CODE_SPAN = re.compile(r"`([^`]+)`")
_UNBREAKABLE_SPACE = re.compile(r" (?=[:;?!»%])|(?<=[«°]) |(?<=\d ;) (?=[^ ]{1,12}\))")  # the last: (1 ; 2)
_ELISION = re.compile(r"(?<=[^\W\d])'(?=[^\W\d])")


@cache
def phrase_book(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / "phrases" / f"{name}.toml").read_text("utf-8"))


class Words:
    def __init__(self, language: Language, book: str = "student", *, work: Work | None = None) -> None:
        """With the student's `work`, a cell is named by what Jupyter shows of it."""
        self.language = language
        self.work = work or Work()
        self._phrases = phrase_book("student") | phrase_book(book)

    def __call__(self, key: str, n: float | None = None, **values: object) -> str:
        """A phrase given as a pair is singular or plural according to `n`."""
        phrase = self._phrases[key][self.language]
        if n is not None:
            values["n"] = self.number(n)
            if isinstance(phrase, list):
                phrase = phrase[round(n, 2) >= 2 if self.language == "fr" else round(n, 2) != 1]
        return str(phrase.format_map(values))

    def number(self, value: float, decimals: int = 2) -> str:
        return self.localise(f"{round(value, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip("."))

    def localise(self, digits: str) -> str:
        digits = digits.replace("-", "−")
        return digits.replace(".", ",") if self.language == "fr" else digits

    def out_of(self, points: float, maximum: float, decimals: int = 2) -> str:
        return f"{self.number(points, decimals)} / {self.number(maximum, decimals)}"

    def percent(self, share: float) -> str:
        """Only none is 0 % and only all is 100 %."""
        rounded = round(100 * share)
        return self("percent", min(max(rounded, 1), 99) if 0 < share < 1 else rounded)

    def duration(self, minutes: int) -> str:
        parts = {"days": minutes // 1440, "hours": minutes // 60 % 24, "minutes": minutes % 60}
        return " ".join(self(unit, count) for unit, count in parts.items() if count) or self("minutes", 0)

    def place(self, where: Location) -> str:
        parts = [one_line(where.file, 120)]
        if where.cell is not None:
            cell = cell_at(self.work, where)
            parts.append(self.cell(cell) + self._opening(cell) if cell else self("cell", where.cell))
        if where.line is not None:
            parts.append(self("line", where.line))
        return ", ".join(parts)

    def cell(self, cell: Cell) -> str:
        """Jupyter shows no rank: only the number of a cell's last run, if it has one."""
        if cell.execution_count is None:
            return self("cell", cell.number)
        return self("run_cell", cell.execution_count)

    def _opening(self, cell: Cell) -> str:
        """A cell's first words still find it after it has been run again, or moved."""
        first = one_line(cell.source[:2000].strip().partition("\n")[0], 2000).replace("`", "'")
        shown = first if len(first) <= CELL_OPENING else first[:CELL_OPENING].rstrip() + "…"
        return f" ({self('quoted', text=shown)})" if shown else ""

    def plain(self, text: Text | str | None) -> str:
        return clip(text.to(self.language) if isinstance(text, Text) else text or "")

    def title(self, text: Text) -> str:
        """For where there is one line and no markup."""
        return one_line(text.to(self.language)).replace("`", "")

    def unbreakable(self, prose: str) -> str:
        return _unbreakable(prose, self.language)

    def html(self, text: Text | str | None) -> Markup:
        return _html(self.plain(text), self.language)

    def say(self, key: str, n: float | None = None, **values: object) -> Markup:
        return self.html(self(key, n, **values))


def _unbreakable(prose: str, language: Language) -> str:
    return _UNBREAKABLE_SPACE.sub("\u00a0", prose) if language == "fr" else prose


@lru_cache(maxsize=2048)  # most sentences are in every report of a class
def _html(text: str, language: Language) -> Markup:
    parts = CODE_SPAN.split(text)
    parts[1::2] = [f"<code>{escape(code)}</code>" for code in parts[1::2]]
    parts[::2] = [escape(_ELISION.sub("’", _unbreakable(prose, language))) for prose in parts[::2]]
    return Markup("".join(parts))
