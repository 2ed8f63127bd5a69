"""A file or folder, on disk or inside a class archive, that can be stored and read later."""

import os
import threading
import weakref
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.errors import InputError
from grader.intake.archives import Allowance, archive_entries
from grader.intake.entries import Entry, clean_name, file_entry, folder_entries, is_litter
from grader.intake.limits import HAND_IN_BYTES
from grader.intake.notices import OverLimitError, RefusedError
from grader.intake.reading import bundle_of
from grader.intake.submission import Bundle

_TAR_RATIO = 20  # a class may be of any size, but code and images do not compress much more
_ONE_READER = threading.RLock()  # an open archive has one position


class HandInSource(Struct, frozen=True, omit_defaults=True):
    location: bytes  # absolute; bytes, since a name on disk need not be text
    name: str  # in the hand-in; "" for a folder whose files lie at the hand-in's top
    is_folder: bool = False
    inside: str | None = None  # the path within the archive at `location`
    leave_out: tuple[bytes, ...] = ()

    @classmethod
    def on_disk(cls, path: Path, leave_out: Sequence[Path] = ()) -> "HandInSource":
        """For a path that the instructor typed, so a link is followed."""
        real = path.resolve()
        name = clean_name(Path(os.path.abspath(path)).name)
        return cls(os.fsencode(real), name, real.is_dir(), None, tuple(map(os.fsencode, leave_out)))

    @property
    def path(self) -> Path:
        return Path(os.fsdecode(self.location))

    def named(self, name: str) -> "HandInSource":
        return replace(self, name=name)

    def opened(self) -> "HandInSource | None":
        """This file as a folder, if it is an archive on disk that can be listed."""
        if self.inside is not None or self.path.is_symlink() or not self.path.is_file():
            return None
        try:
            _index(self.path)
        except (RefusedError, OverLimitError, OSError):
            return None
        return replace(self, is_folder=True, inside="")

    def children(self) -> list["HandInSource"]:
        if self.inside is None:
            return list(self._children_on_disk())
        above = self.inside and self.inside + "/"
        tops = groupby(entry.name.removeprefix(above).partition("/")[:2] for entry in self._archived())
        return [
            HandInSource(self.location, top, bool(slash), above + top or "/")
            for top, slash in dict.fromkeys(top for top, _ in tops)
        ]

    def entries(self) -> Iterator[Entry]:
        prefix = self.name and self.name + "/"
        if self.inside is not None:
            for entry in self._archived():
                below = entry.name.removeprefix(self.inside and self.inside + "/")
                yield entry._replace(name=prefix + below if self.is_folder else self.name)
        elif self.is_folder:
            yield from folder_entries(self.path, prefix, {Path(os.fsdecode(path)) for path in self.leave_out})
        else:
            yield file_entry(self.path, self.name)

    def _archived(self) -> list[Entry]:
        try:
            entries = _index(self.path)
        except (RefusedError, OverLimitError) as error:
            raise InputError(f"{self.path}: the archive can no longer be read") from error
        if not self.inside:
            return entries
        # "0" follows "/", and "\0" is in no name.
        low, high = ("/", "0") if self.is_folder else ("", "\0")
        first, last = (bisect_left(entries, self.inside + end, key=lambda e: e.name) for end in (low, high))
        return entries[first:last]

    def _children_on_disk(self) -> Iterator["HandInSource"]:
        try:
            found = sorted(os.scandir(self.location), key=lambda item: item.name)
        except OSError:
            return  # reading the folder gives the notice
        for item in found:
            name = clean_name(os.fsdecode(item.name))
            is_result_folder = os.path.isdir(os.path.join(item.path, b".optigrade"))
            if not (is_litter(name) or item.path in self.leave_out or is_result_folder):
                within = tuple(
                    path for path in self.leave_out if path.startswith(item.path + os.sep.encode())
                )
                child = HandInSource(item.path, name, item.is_dir(follow_symlinks=False), None, within)
                if not within or child.children():
                    yield child


def read_sources(sources: Sequence[HandInSource]) -> Bundle:
    for source in sources:
        if not os.path.lexists(source.location):
            raise InputError(f"{source.path}: no longer there; put it back, or grade the class again")
    with _ONE_READER:
        return bundle_of(entry for source in sources for entry in source.entries())


def _index(path: Path) -> list[Entry]:
    status = path.stat()
    return _open_archive(path, (status.st_mtime_ns, status.st_size, status.st_ino, os.getpid())).entries


class _OpenArchive:
    """Listing the class's archive again for each team would take quadratic time."""

    def __init__(self, path: Path, _identity: tuple[int, ...]) -> None:
        stream = path.open("rb")
        weakref.finalize(self, stream.close)
        allowance = Allowance(max(HAND_IN_BYTES, _TAR_RATIO * path.stat().st_size))
        self.entries = sorted(archive_entries(path.name, stream, allowance), key=lambda entry: entry.name)


_open_archive = lru_cache(maxsize=8)(_OpenArchive)
