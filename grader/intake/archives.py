"""Lists archives without trusting them. No name in one ever becomes a path on disk."""

import io
import re
import stat
import struct
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import IO, Any, cast

from grader.intake import limits
from grader.intake.entries import ENVIRONMENT_MARK, Entry, clean_name, is_litter, path_refusal
from grader.intake.notices import OverLimitError, RefusedError

SIGNATURE_BYTES = 512
_SIGNATURES = {
    b"PK\x03\x04": "zip",
    b"PK\x05\x06": "zip",
    b"\x1f\x8b\x08": "gzip",
    b"\xfd7zXZ\x00": "xz",
    b"Rar!\x1a\x07": "rar",
    b"7z\xbc\xaf\x27\x1c": "7z",
    b"\x28\xb5\x2f\xfd": "other",
}
ARCHIVE_SUFFIX = re.compile(r"(\.tar)?\.(zip|tar|tgz|gz|bz2|xz|rar|7z|zst)$", re.IGNORECASE)
# These are zips or gzips inside, but documents or data to their owner.
_NOT_ARCHIVES = re.compile(
    r"\.(docx|xlsx|xlsm|pptx|od[tspg]|pages|numbers|key|npz|ggb|mlx|whl|jar|epub|svgz|(csv|txt|dat)\.gz)$",
    re.IGNORECASE,
)
_LARGEST_INDEX = 16 * limits.MB
_ENCRYPTED, _UTF8_NAME, _UNICODE_PATH = 0x1, 0x800, 0x7075


@dataclass
class Allowance:
    """The work that listing may still take, litter included. A hand-in's archives share one."""

    unpacked_bytes: int = limits.HAND_IN_BYTES
    entries: int = limits.LISTED_ENTRIES
    processes: int = limits.SLOW_ARCHIVES

    def count_entry(self) -> None:
        self.entries -= 1
        if self.entries < 0:
            raise OverLimitError("too-many-files", limits.FILES)


def archive_format(name: str, start: bytes) -> str | None:
    """By content, since names lie. A file that only has an archive's name is "damaged"."""
    if _NOT_ARCHIVES.search(name) or start[30:].startswith((b"[Content_Types].xml", b"mimetype")):
        return None
    for signature, found in _SIGNATURES.items():
        if start.startswith(signature):
            return found
    if start.startswith(b"BZh") and start[4:10] == b"1AY&SY":
        return "bzip2"
    if start[257:263] in (b"ustar\x00", b"ustar "):
        return "tar"
    return "damaged" if ARCHIVE_SUFFIX.search(name) else None


def archive_entries(name: str, stream: IO[bytes], allowance: Allowance) -> list[Entry]:
    """The files, without litter. They can be opened while `stream` is."""
    found = archive_format(name, stream.read(SIGNATURE_BYTES))
    stream.seek(0)
    if found == "other":
        raise RefusedError("unsupported-archive")
    if found in (None, "damaged"):
        raise RefusedError("unreadable-file")
    try:
        if found == "zip":
            entries = list(_zip_entries(stream, allowance))
        elif found in ("7z", "rar"):
            entries = _unpacked_entries(found, stream, allowance)
        else:
            entries = list(_tar_entries(name, stream, found, allowance))
    except (OverLimitError, RefusedError):
        raise
    except Exception as error:  # a damaged archive makes these modules raise a dozen unrelated types
        raise RefusedError("unreadable-file") from error
    marks = (entry.name for entry in entries if entry.name.endswith("/" + ENVIRONMENT_MARK))
    environments = tuple(mark.removesuffix(ENVIRONMENT_MARK) for mark in marks)[:10]
    return [
        entry
        for entry in entries
        if entry.refusal == "climbing-path"
        or not (is_litter(entry.name) or entry.name.startswith(environments))
    ]


def read_entry(entry: Entry, most: int) -> bytes:
    """Up to `most` bytes of it."""
    if entry.refusal:
        raise RefusedError(entry.refusal)
    pieces = []
    try:
        with entry.open() as stream:
            while most > 0 and (piece := stream.read(min(most, limits.MB))):
                pieces.append(piece)
                most -= len(piece)
    except OverLimitError:
        raise
    except Exception as error:  # as above
        raise RefusedError("unreadable-file") from error
    return b"".join(pieces)


class _Bounded(io.BufferedIOBase):
    """zipfile and tarfile read an index in one piece, and skip as far as a header says."""

    def __init__(self, stream: Any, largest: float) -> None:
        self._stream, self._largest = stream, largest

    def read(self, size: int | None = -1) -> bytes:
        if size is not None and size > _LARGEST_INDEX:
            raise OverLimitError("too-many-files", limits.FILES)
        self._stay_within(self.tell())
        return bytes(self._stream.read(size))

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._stay_within(offset)
        return int(self._stream.seek(offset, whence))

    def tell(self) -> int:
        return int(self._stream.tell())

    def seekable(self) -> bool:
        return True

    def _stay_within(self, position: int) -> None:
        if position > self._largest:
            raise OverLimitError("hand-in-too-large", limits.HAND_IN_BYTES // limits.MB)


def _zip_entries(stream: IO[bytes], allowance: Allowance) -> Iterator[Entry]:
    archive = zipfile.ZipFile(_Bounded(stream, float("inf")))
    for info in archive.infolist():
        allowance.count_entry()
        name = clean_name(_zip_name(info))
        if name and not info.orig_filename.endswith(("/", "\\")):
            opener = partial(archive.open, info)
            yield Entry(name, info.file_size, opener, path_refusal(name) or _zip_refusal(info))


def _zip_refusal(info: zipfile.ZipInfo) -> str:
    if stat.S_ISLNK(info.external_attr >> 16):
        return "link"
    if info.flag_bits & _ENCRYPTED:
        return "encrypted"
    # zipfile cannot bound the memory that the other methods take.
    return "" if info.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) else "unsupported-archive"


def _zip_name(info: zipfile.ZipInfo) -> str:
    """macOS writes UTF-8 without saying so, and Windows its console code page."""
    if info.flag_bits & _UTF8_NAME:
        return info.orig_filename
    raw, extra = info.orig_filename.encode("cp437"), info.extra
    while len(extra) >= 4:
        field, size = struct.unpack("<HH", extra[:4])
        if field == _UNICODE_PATH and extra[5:9] == struct.pack("<L", zlib.crc32(raw)):
            return extra[9 : 4 + size].decode(errors="replace")
        extra = extra[4 + size :]
    try:
        return raw.decode()
    except UnicodeDecodeError:
        readings = raw.decode("cp850"), raw.decode("cp1252", "replace")
        return max(readings, key=lambda name: sum(letter in "éèêëàâäçîïôöùûüÉÈÀÇ" for letter in name))


def _unpacked_entries(form: str, stream: IO[bytes], allowance: Allowance) -> list[Entry]:
    from grader.intake.unpacking import Unpacked

    allowance.processes -= 1
    if allowance.processes < 0:
        raise RefusedError("nested-too-deep")
    unpacked = Unpacked(form, stream, allowance.entries, allowance.unpacked_bytes)
    entries = unpacked.entries()
    allowance.entries -= len(entries)
    allowance.unpacked_bytes -= unpacked.size
    return entries


def _tar_entries(
    name: str, stream: IO[bytes], compression: str | None, allowance: Allowance
) -> Iterator[Entry]:
    import bz2
    import gzip
    import lzma
    import tarfile

    openers: dict[str | None, Any] = {"gzip": gzip.open, "bzip2": bz2.open, "xz": lzma.open}
    unpacked = _Bounded(
        openers[compression](stream) if compression in openers else stream, allowance.unpacked_bytes
    )
    start = unpacked.read(SIGNATURE_BYTES)
    unpacked.seek(0)
    if archive_format("", start) != "tar":  # one compressed file, such as tp3.py.gz
        yield Entry(ARCHIVE_SUFFIX.sub("", name.rpartition("/")[2]), 0, lambda: cast(IO[bytes], unpacked))
        return
    archive = tarfile.TarFile(fileobj=unpacked, encoding="utf-8")
    for member in archive:
        allowance.count_entry()
        allowance.unpacked_bytes -= max(member.size, 0) + member.offset_data - member.offset
        if not member.isdir() and (path := clean_name(member.name)):
            opener = cast(Any, partial(archive.extractfile, member))
            yield Entry(path, member.size, opener, path_refusal(path) or ("" if member.isreg() else "link"))
