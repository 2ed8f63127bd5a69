"""The files of a 7z or rar archive, which `unpacker.py` leaves in one nameless temporary file."""

import io
import json
import shutil
import subprocess
import sys
import tempfile
import weakref
from functools import partial
from pathlib import Path
from typing import IO, Any

from grader.intake import limits, unpacker
from grader.intake.entries import LITTER, Entry, clean_name, path_refusal
from grader.intake.notices import OverLimitError, RefusedError


class Unpacked:
    def __init__(self, form: str, stream: IO[bytes], most_entries: int, most_bytes: int) -> None:
        self._content = tempfile.TemporaryFile()  # noqa: SIM115  (it lasts as long as the entries)
        weakref.finalize(self, self._content.close)
        bounds = unpacker.UnpackingLimits(most_entries, limits.FILE_BYTES, most_bytes, LITTER.pattern)
        with tempfile.TemporaryDirectory(prefix="optigrade-", ignore_cleanup_errors=True) as folder:
            archive = Path(folder, f"archive.{form}")
            with archive.open("wb") as copy:
                shutil.copyfileobj(stream, copy)
            command = [sys.executable, "-P", unpacker.__file__, form, str(archive), json.dumps(bounds)]
            subprocess.run(
                command,
                stdin=subprocess.DEVNULL,
                stdout=self._content,
                stderr=subprocess.DEVNULL,
                timeout=limits.UNPACKING_SECONDS,
                check=True,
            )
            answer = json.loads(Path(f"{archive}.json").read_bytes())
        if answer == "too-many-files":
            raise OverLimitError(answer, limits.FILES)
        if answer == "hand-in-too-large":
            raise OverLimitError(answer, limits.HAND_IN_BYTES // limits.MB)
        if isinstance(answer, str):
            raise RefusedError(answer)
        self._listing: list[dict[str, Any]] = answer
        self.size = self._content.seek(0, io.SEEK_END)

    def entries(self) -> list[Entry]:
        found = []
        for each in self._listing:
            name, opener = clean_name(each["name"]), partial(self._open, each["start"], each["size"])
            found.append(Entry(name, each["size"], opener, path_refusal(name) or each["refusal"]))
        return found

    def _open(self, start: int, size: int) -> IO[bytes]:
        self._content.seek(start)
        return io.BytesIO(self._content.read(size))
