"""Files that are listed but not read yet: their names, litter, and folders on disk."""

import os
import re
import stat
import unicodedata
from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import IO, NamedTuple

from grader.intake import limits
from grader.intake.decoding import decode
from grader.intake.notices import OverLimitError

LITTER = re.compile(
    r"\..+|__macosx|__pycache__|site-packages|node_modules|venv|thumbs\.db|desktop\.ini|icon\s?"
    r"|~\$.*|.*~|#.*#|.*\.py[co]|.*zone\.identifier",
    re.IGNORECASE,
)
_ABSOLUTE = re.compile(r"/|[A-Za-z]:/")
ENVIRONMENT_MARK = "pyvenv.cfg"


class Entry(NamedTuple):
    name: str  # relative, with "/"
    size: int  # as declared, which may be a lie
    open: Callable[[], IO[bytes]]
    refusal: str = ""  # the key of the notice, for an entry that must not be opened


def clean_name(name: str) -> str:
    """One spelling for a path, whichever system wrote it. Climbing stays visible."""
    if any("\udc80" <= letter <= "\udcff" for letter in name):
        name = decode(name.encode(errors="surrogateescape"))
    name = unicodedata.normalize("NFC", name).replace("\\", "/")
    if not name.isprintable():
        name = "".join(letter if letter.isprintable() else " " for letter in name)
    root = "/" if name.startswith("/") else ""
    return root + "/".join(part for part in name.split("/") if part not in ("", "."))


def path_refusal(name: str) -> str:
    parts = name.split("/")
    if ".." in parts or _ABSOLUTE.match(name):
        return "climbing-path"
    if len(parts) > limits.FOLDER_DEPTH or len(name) > limits.PATH_CHARACTERS:
        return "nested-too-deep"
    return ""


def is_litter(name: str) -> bool:
    return any(part != ".." and LITTER.fullmatch(part) for part in name.split("/"))


def file_entry(path: Path, name: str, *, follow_link: bool = False) -> Entry:
    def opener() -> IO[bytes]:
        return path.open("rb")

    try:
        status = path.stat(follow_symlinks=follow_link)
    except OSError:
        return Entry(name, 0, opener, "unreadable-file")
    return Entry(name, status.st_size, opener, path_refusal(name) if stat.S_ISREG(status.st_mode) else "link")


def folder_entries(folder: Path, prefix: str = "", leave_out: Collection[Path] = ()) -> Iterator[Entry]:
    """Every file under `folder`, in a fixed order. Links are not followed. `leave_out` is resolved."""
    pending, listed = [(folder.resolve(), prefix)], 0
    while pending:
        current, above = pending.pop()
        try:
            children = sorted(os.listdir(current))
        except OSError:
            yield file_entry(current, above or clean_name(current.name))._replace(refusal="unreadable-file")
            continue
        listed += len(children)
        if listed > limits.LISTED_ENTRIES:
            raise OverLimitError("too-many-files", limits.FILES)
        if ENVIRONMENT_MARK in children and above != prefix:
            continue
        for child in children:
            path, name = current / child, above + clean_name(child)
            if is_litter(clean_name(child)) or path in leave_out:
                continue
            if not os.path.isdir(path) or os.path.islink(path):
                yield file_entry(path, name)
            elif refusal := path_refusal(name):
                yield file_entry(path, name)._replace(refusal=refusal)
            else:
                pending.append((path, name + "/"))
