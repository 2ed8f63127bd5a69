"""Files that say which version of their format they hold."""

from pathlib import Path
from typing import TypeVar

import msgspec

from grader.errors import InputError

Stored = TypeVar("Stored")


class _Header(msgspec.Struct):
    format: int


def refuse_newer(path: Path, found: int, known: int) -> None:
    if found > known:
        raise InputError(
            f"{path}: format {found} comes from a newer optigrade (this one reads {known}); upgrade optigrade"
        )


def read_versioned(path: Path, kind: type[Stored], known: int, cure: str) -> Stored:
    content = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    try:
        refuse_newer(path, msgspec.json.decode(content, type=_Header).format, known)
        return msgspec.json.decode(content, type=kind)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{path}: damaged ({error}); {cure}") from error


def format_of(path: Path, known: int, cure: str) -> int:
    return read_versioned(path, _Header, known, cure).format


def readable_json(value: object) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value), indent=1) + b"\n"
