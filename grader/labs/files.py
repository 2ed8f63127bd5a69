"""Reads an author's files however their editor saved them, with errors that name the key and the cure."""

import codecs
import difflib
import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from grader.errors import InputError

T = TypeVar("T")
MAX_FILE_BYTES = 2_000_000


def read_text(path: Path) -> str:
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise InputError(f"{path}: larger than {MAX_FILE_BYTES // 10**6} MB")
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None


def overlay(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = overlay(base[key], value) if nested else value
    return merged


def in_both_languages(table: dict[str, Any], *keys: str) -> dict[str, Any]:
    """Plain text, or text in one language, serves for both."""

    def completed(words: Any) -> Any:
        if isinstance(words, dict) and words.keys() in ({"fr"}, {"en"}):
            (words,) = words.values()
        return {"fr": words, "en": words} if isinstance(words, str) else words

    wanted = set(keys)
    return {key: completed(value) if key in wanted else value for key, value in table.items()}


def convert(table: Any, kind: type[T], path: Path, key: str = "") -> T:
    try:
        return msgspec.convert(table, kind)
    except msgspec.ValidationError as error:
        problem, _, inner = str(error).partition(" - at `$")
        place = (key + inner.rstrip("`")).lstrip(".")
        raise InputError(f"{path}: {_with_cure(problem, place, kind, bool(inner))}") from None


def _with_cure(problem: str, place: str, kind: type, nested: bool) -> str:
    prefix = f"{place}." if place else ""
    if unknown := re.search(r"unknown field `(.*)`", problem):
        known = () if nested else getattr(kind, "__struct_fields__", ())
        return f"unknown key `{prefix}{unknown[1]}`: {suggest(unknown[1], known) or 'remove it'}"
    if missing := re.search(r"missing required field `(.*)`", problem):
        return f"the key `{prefix}{missing[1]}` is missing: add it"
    wanted = problem.replace("`object`", "a table").replace("`float`", "a number").replace("`str`", "text")
    return f"change the key `{place}`: {wanted[0].lower()}{wanted[1:]}"


def suggest(word: str, choices: tuple[str, ...] | list[str]) -> str:
    if close := difflib.get_close_matches(word, choices, n=1):
        return f"did you mean `{close[0]}`?"
    return f"choose among {', '.join(choices)}" if choices else ""
