"""Words for a reader, and places in a student's work."""

from typing import Literal

from msgspec import Struct

Language = Literal["fr", "en"]
LANGUAGES: tuple[Language, ...] = ("fr", "en")


class Text(Struct, frozen=True):
    """Plain text in both languages, so that changing language needs no regrade.

    Backticks enclose code. Nothing else is markup, and any part may come from a student.
    """

    fr: str
    en: str

    def to(self, language: Language) -> str:
        return self.fr if language == "fr" else self.en

    @classmethod
    def same(cls, words: str) -> "Text":
        return cls(words, words)


class Location(Struct, frozen=True, omit_defaults=True):
    """`cell` counts all the cells of a notebook from 1; `line` counts from 1 in the cell or script."""

    file: str
    cell: int | None = None
    line: int | None = None


class Notice(Struct, frozen=True, omit_defaults=True):
    """Something about the hand-in as a whole: a skipped statement, a refused archive, a lone PDF."""

    key: str
    message: Text
    level: Literal["info", "warning", "error"] = "warning"
    where: Location | None = None
