"""A program that unpacks a 7z or rar archive: `unpacker.py FORMAT ARCHIVE LIMITS`.

Their libraries bound neither memory nor time, hence a process apart. It writes the files end to end on
its standard output, and their list, or the reason for a refusal, as JSON in `ARCHIVE.json`.
"""

import json
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, NamedTuple

_MEMORY_BYTES = 2 << 30


class UnpackingLimits(NamedTuple):
    entries: int
    file_bytes: int
    total_bytes: int
    litter: str  # a pattern for the parts of a path that make a file not worth unpacking


class _GiveUpError(Exception):
    """With the key of the notice."""


class _Output:
    """Also what py7zr expects of a file, and of a factory of files."""

    def __init__(self, limits: UnpackingLimits) -> None:
        self.listing: list[dict[str, Any]] = []
        self._limits, self._position = limits, 0

    def choose(self, members: list[tuple[str, int, str]]) -> list[str]:
        """From each file's name, declared size and refusal, the names to unpack."""
        if len(members) > self._limits.entries:
            raise _GiveUpError("too-many-files")
        chosen, total = [], 0
        for name, size, refusal in members:
            parts = re.split(r"[/\\]", name)
            is_litter = any(part != "." and re.fullmatch(self._limits.litter, part, re.I) for part in parts)
            # Litter includes "..". The caller refuses such paths, and large files, by their listing alone.
            if refusal or is_litter or size > self._limits.file_bytes or not size or name.startswith("/"):
                self.listing.append({"name": name, "size": size, "start": 0, "refusal": refusal})
            else:
                chosen.append(name)
                total += size
        if total > self._limits.total_bytes:
            raise _GiveUpError("hand-in-too-large")
        return chosen

    def create(self, name: str) -> "_Output":
        self.listing.append({"name": name, "size": 0, "start": self._position, "refusal": ""})
        return self

    def write(self, data: bytes) -> int:
        self._position += len(data)
        self.listing[-1]["size"] += len(data)
        if self._position > self._limits.total_bytes:
            raise _GiveUpError("hand-in-too-large")
        return sys.stdout.buffer.write(data)

    def _nothing(self, *_: object) -> int:
        return 0

    seek = seekable = flush = close = _nothing


def _seven_zip(path: Path, output: _Output) -> None:
    import py7zr

    try:
        with path.open("rb") as stream, py7zr.SevenZipFile(stream) as archive:  # from a stream: no threads
            files = [each for each in archive.list() if not each.is_directory]
            members = [(each.filename, each.uncompressed, "link" * each.is_symlink) for each in files]
            factory: Any = output
            archive.extract(targets=output.choose(members), factory=factory)
    except py7zr.PasswordRequired:
        raise _GiveUpError("encrypted") from None
    except py7zr.UnsupportedCompressionMethodError:
        raise _GiveUpError("unsupported-archive") from None


def _rar(path: Path, output: _Output) -> None:
    import rarfile

    rarfile.BSDTAR_TOOL = "absent"  # rarfile calls it wrongly
    with rarfile.RarFile(path, errors="strict") as archive:
        if archive.needs_password():
            raise _GiveUpError("encrypted")
        files = [each for each in archive.infolist() if not each.is_dir()]
        links = {each.filename for each in files if each.is_symlink() or each.file_redir}
        chosen = output.choose(
            [(each.filename, each.file_size, "link" * (each.filename in links)) for each in files]
        )
        if not shutil.which("unrar") and (bsdtar := _bsdtar()):
            sizes = [(each.filename, each.file_size) for each in files if each.filename not in links]
            _by_bsdtar([bsdtar, "-xOf", str(path)], sizes, set(chosen), output)
            return
        try:
            for name in chosen:
                with archive.open(name) as stream:
                    _copy(stream, archive.getinfo(name).file_size, output.create(name).write)
        except rarfile.RarCannotExec:
            raise _GiveUpError("needs-unrar") from None


def _bsdtar() -> str | None:
    """macOS and Windows have it under the name `tar`."""
    return shutil.which("bsdtar") or (None if sys.platform == "linux" else shutil.which("tar"))


def _by_bsdtar(command: list[str], sizes: list[tuple[str, int]], chosen: set[str], output: _Output) -> None:
    """It prints all the files in a row."""
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        for name, size in sizes:
            _copy(process.stdout, size, output.create(name).write if name in chosen else len)
        if process.stdout.read(1) or process.wait():
            raise _GiveUpError("unreadable-file")


def _copy(stream: IO[bytes], size: int, write: Callable[[bytes], int]) -> None:
    while size > 0:
        if not (piece := stream.read(min(size, 1 << 20))):
            raise _GiveUpError("unreadable-file")
        size -= write(piece)


_FORMATS: dict[str, Callable[[Path, _Output], None]] = {"7z": _seven_zip, "rar": _rar}


def _main(form: str, archive: str, limits: str) -> None:
    if sys.platform == "linux":
        import resource

        _, most = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(
            resource.RLIMIT_AS, (min(_MEMORY_BYTES, most) if most > 0 else _MEMORY_BYTES, most)
        )
    output = _Output(UnpackingLimits(*json.loads(limits)))
    try:
        _FORMATS[form](Path(archive), output)
        answer: object = output.listing or "unreadable-file"
    except _GiveUpError as refusal:
        answer = str(refusal)
    except ModuleNotFoundError:  # a student kit
        answer = "unsupported-archive"
    Path(f"{archive}.json").write_text(json.dumps(answer))


if __name__ == "__main__":
    _main(*sys.argv[1:])
