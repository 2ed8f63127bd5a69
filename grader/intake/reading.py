"""Gathers the files of one hand-in, within the limits."""

import io
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path, PurePosixPath

from grader.errors import InputError
from grader.intake import limits
from grader.intake.archives import (
    ARCHIVE_SUFFIX,
    SIGNATURE_BYTES,
    Allowance,
    archive_entries,
    archive_format,
    read_entry,
)
from grader.intake.entries import Entry, clean_name, file_entry, folder_entries
from grader.intake.notices import OverLimitError, RefusedError, first_of_each_kind
from grader.intake.submission import Bundle
from grader.model.text import Notice

__all__ = ["bundle_of", "entries_of", "read_bundle"]


def read_bundle(paths: Sequence[Path]) -> Bundle:
    """The files, folders and archives of one hand-in. Whatever is refused becomes a notice."""
    for path in paths:
        if not path.exists():
            raise InputError(f"{path}: no such file or folder")
    return bundle_of(entries_of(paths))


def bundle_of(entries: Iterable[Entry]) -> Bundle:
    collector = _Collector()
    try:
        collector.add_all(entries, "", depth=0)
    except OverLimitError as over:
        return Bundle({}, (over.notice,))
    return Bundle(dict(sorted(collector.files.items())), first_of_each_kind(collector.notices))


def entries_of(paths: Sequence[Path], without: Collection[Path] = ()) -> Iterator[Entry]:
    """`without` are resolved paths, left out where they lie in a folder."""
    distinct = dict.fromkeys(paths)
    for path in distinct:
        if not path.is_dir():
            yield file_entry(path, clean_name(path.name), follow_link=True)
            continue
        folder = path.resolve()
        prefix = f"{clean_name(folder.name)}/" if len(distinct) > 1 else ""
        for entry in folder_entries(path, prefix):
            if folder / entry.name.removeprefix(prefix) not in without:
                yield entry


class _Collector:
    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self.notices: list[Notice] = []
        self._bytes = self._count = 0
        self._allowance = Allowance()

    def add_all(self, entries: Iterable[Entry], prefix: str, depth: int) -> None:
        listed = list(islice(entries, limits.FILES + 1))
        self._count += len(listed)
        if self._count > limits.FILES:
            raise OverLimitError("too-many-files", limits.FILES)
        self._make_room(sum(entry.size for entry in listed if entry.size <= limits.FILE_BYTES))
        for entry in listed:
            try:
                self._add(entry, prefix, depth, alone=len(listed) == 1)
            except RefusedError as refused:
                self.notices.append(refused.about(prefix + entry.name))

    def _add(self, entry: Entry, prefix: str, depth: int, alone: bool) -> None:
        content = self._read(entry)
        if archive_format(entry.name, content[:SIGNATURE_BYTES]) is None:
            self._keep(prefix + entry.name, content)
            return
        if depth >= limits.ARCHIVE_DEPTH:
            raise RefusedError("nested-too-deep")
        folder = "" if alone else (ARCHIVE_SUFFIX.sub("", entry.name).rstrip("./") or "archive") + "/"
        self.add_all(
            archive_entries(entry.name, io.BytesIO(content), self._allowance), prefix + folder, depth + 1
        )

    def _read(self, entry: Entry) -> bytes:
        if entry.size > limits.FILE_BYTES and not entry.refusal:
            raise RefusedError("file-too-large")
        content = read_entry(entry, limits.FILE_BYTES + 1)
        self._make_room(len(content))
        self._bytes += len(content)
        if len(content) > limits.FILE_BYTES:
            raise RefusedError("file-too-large")
        return content

    def _make_room(self, size: int) -> None:
        if self._bytes + size > limits.HAND_IN_BYTES:
            raise OverLimitError("hand-in-too-large", limits.HAND_IN_BYTES // limits.MB)

    def _keep(self, name: str, content: bytes) -> None:
        path, copy = PurePosixPath(name), 1
        while self.files.setdefault(name, content) != content:
            copy += 1
            name = str(path.with_name(f"{path.stem} ({copy}){path.suffix}"))
