"""Files that are whole or absent, and that say which version of their format they hold."""

import os
from pathlib import Path
from typing import TypeVar

import msgspec

from grader.errors import InputError

Stored = TypeVar("Stored")


class _Header(msgspec.Struct):
    format: int


def write_whole(path: Path, content: bytes, *, durable: bool = False, mode: int = 0o666) -> None:
    """Replace `path` at a stroke. The caller holds a lock, so the draft's name can be fixed: a draft
    left by a killed run is taken up by the next. `durable` is for what no regrade could make again.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.draft")
    try:
        draft.unlink(missing_ok=True)
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise OSError(error.errno, error.strerror, str(path)) from error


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


def readable_json(value: object) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value), indent=1) + b"\n"
