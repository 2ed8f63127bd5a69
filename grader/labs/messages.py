"""`messages.toml`: every sentence that a student reads, in French and English side by side."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

from grader.labs.files import convert, in_both_languages, overlay, read_toml
from grader.labs.numbers import in_words
from grader.labs.plurals import agreed
from grader.model.text import Language, Text

MESSAGES = "messages.toml"
_ENGINE = Path(__file__).with_name(MESSAGES)


class MistakeWords(Struct, frozen=True, forbid_unknown_fields=True):
    title: Text
    hint: Text


class PlotWords(Struct, frozen=True, forbid_unknown_fields=True):
    title: Text
    caption: Text
    x: Text | str
    y: Text | str


class Messages(Struct, frozen=True, forbid_unknown_fields=True):
    checks: dict[str, Text] = {}  # titles, by the name of the check's function
    texts: dict[str, Text] = {}
    mistakes: dict[str, MistakeWords] = {}
    plots: dict[str, PlotWords] = {}
    renamed: dict[str, str] = {}  # the id that a released mistake now goes by

    def say(self, key: str, /, **values: object) -> Text:
        if key not in self.texts:
            raise KeyError(f"{MESSAGES} has no `texts.{key}`")
        return fill(self.texts[key], values)


def fill(template: Text, values: Mapping[str, object], digits: int = 4) -> Text:
    def filled(language: Language) -> str:
        words = {name: in_words(value, language, digits) for name, value in values.items()}
        return agreed(template.to(language), values, language).format_map(words)

    return Text(filled("fr"), filled("en"))


def load_messages(folders: Iterable[Path]) -> Messages:
    """The engine's, replaced key by key by those of each folder; the first has the last word."""
    paths = [folder / MESSAGES for folder in folders if (folder / MESSAGES).exists()]
    table: dict[str, Any] = {}
    for path in (_ENGINE, *reversed(paths)):
        table = overlay(table, _read(path, path.stat().st_mtime_ns, path.stat().st_size))
    for section in ("checks", "texts", "mistakes", "plots"):
        if isinstance(entries := table.get(section), dict):
            table[section] = _completed(entries, is_nested=section in ("mistakes", "plots"))
    try:
        return msgspec.convert(table, Messages)
    except msgspec.ValidationError:
        path = paths[0] if paths else _ENGINE
        kinds: dict[str, type] = {"checks": Text, "texts": Text, "mistakes": MistakeWords, "plots": PlotWords}
        for section, kind in kinds.items():  # one at a time, so that the error names the key
            entries = table.get(section, {})
            for key, entry in entries.items() if isinstance(entries, dict) else ():
                convert(entry, kind, path, f"{section}.{key}")
        return convert(table, Messages, path)


def _completed(entries: dict[str, Any], is_nested: bool) -> dict[str, Any]:
    if not is_nested:
        return in_both_languages(entries, *entries)
    return {
        key: in_both_languages(entry, "title", "hint", "caption") if isinstance(entry, dict) else entry
        for key, entry in entries.items()
    }


@lru_cache(maxsize=256)
def _read(path: Path, *version: int) -> dict[str, Any]:
    table = read_toml(path)
    _space_french(table)
    return table


def _space_french(entry: dict[str, Any]) -> None:
    """Authors type ordinary spaces; a line must not break before « ; : ? ! »."""
    for key, value in entry.items():
        if isinstance(value, dict):
            _space_french(value)
        elif key == "fr" and isinstance(value, str):
            pieces = value.split("`")
            for mark in (" :", " ;", " ?", " !", " »", "« "):
                pieces[::2] = [piece.replace(mark, mark.replace(" ", "\u00a0")) for piece in pieces[::2]]
            entry[key] = "`".join(pieces)
