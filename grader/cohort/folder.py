"""The output folder on disk: its layout, its lock and its cache."""

import contextlib
import shutil
import tempfile
import zlib
from collections.abc import Collection, Iterator
from pathlib import Path

import msgspec
from filelock import FileLock, Timeout

from grader.cohort.state import STATE_FORMAT, ClassState
from grader.cohort.storage import read_versioned, refuse_newer
from grader.errors import InputError
from grader.model.result import RESULT_FORMAT, Result
from grader.whole_files import write_whole

LOCK_SECONDS = 3.0  # long enough to outwait a save from the review page
_CHECKSUM_BYTES = 4


class FolderBusy(InputError):
    """Another run holds the lock."""


class _ResultHeader(msgspec.Struct):
    format: int
    assignment: str
    team: str


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.index = path / "index.html"
        self.grades = path / "grades.csv"
        self.marks = path / "marks.json"
        self.bindings = path / "bindings.toml"
        self.private = path / ".optigrade"
        self._state = self.private / "state.json"
        self.attachments = self.private / "attachments"
        self._cache = self.private / "cache"

    def report(self, team: str) -> Path:
        return self.path / team / "report.html"

    def result(self, team: str) -> Path:
        return self.path / team / "result.json"

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """The system drops the lock with its process, so a killed run leaves none behind."""
        lock = FileLock(self.private / "lock", timeout=LOCK_SECONDS)
        try:
            self.private.mkdir(parents=True, exist_ok=True)
            lock.acquire()
        except Timeout as error:
            raise FolderBusy(f"{self.path}: another optigrade is writing here; wait for it to end") from error
        except (PermissionError, NotADirectoryError, FileExistsError) as error:
            raise InputError(f"{self.path}: cannot be the output folder ({error.strerror})") from error
        try:
            yield
        finally:
            lock.release()

    @contextlib.contextmanager
    def held(self, rehearsal: bool) -> Iterator["Folder"]:
        """This folder under its lock; or, for a `rehearsal`, a passing copy of all that a command reads."""
        if not rehearsal:
            with self.locked():
                yield self
            return
        with tempfile.TemporaryDirectory(prefix="optigrade-") as scratch:
            copy = Folder(Path(scratch))
            with self.locked() if self.is_graded() else contextlib.nullcontext():
                for source in (self.private, self.path / "moodle", self.path / "canvas"):
                    if source.is_dir():
                        skipped = shutil.ignore_patterns("lock", "*.zip", self.attachments.name)
                        shutil.copytree(source, copy.path / source.name, ignore=skipped)
                for source in filter(Path.is_file, (self.marks, self.bindings)):
                    shutil.copy2(source, copy.path)
            yield copy

    def is_graded(self) -> bool:
        return self._state.is_file()

    def read_state(self) -> ClassState:
        cure = "delete it and grade again (manual marks are kept elsewhere)"
        return read_versioned(self._state, ClassState, STATE_FORMAT, cure)

    def write_state(self, state: ClassState) -> None:
        write_whole(self._state, msgspec.json.encode(state), durable=True)

    def refuse_foreign(self, assignment: str) -> None:
        """With no state to go by, judge from the files whether this run may write over them."""
        results = list(self._results_except(()))
        for path, header in results:
            refuse_newer(path, header.format, RESULT_FORMAT)
            self.refuse_other(header.assignment, assignment)
        for path in (self.index, self.grades):
            if path.exists() and not results:
                raise InputError(f"{path}: was not written by optigrade; move it, or choose another --out")

    def refuse_other(self, found: str, assignment: str) -> None:
        if found != assignment:
            raise InputError(
                f"{self.path}: holds results for {found}, not {assignment}; choose another folder"
            )

    def _results_except(self, teams: Collection[str]) -> Iterator[tuple[Path, _ResultHeader]]:
        for folder in self.path.iterdir() if self.path.is_dir() else ():
            path = self.result(folder.name)
            if folder.name not in teams and not folder.is_symlink():
                with contextlib.suppress(OSError, ValueError):
                    header = msgspec.json.decode(path.read_bytes(), type=_ResultHeader)
                    if header.team == folder.name:  # else it is the user's own copy
                        yield path, header

    def write_team(self, team: str, result: bytes, report: bytes) -> None:
        write_whole(self.result(team), result)
        write_whole(self.report(team), report)

    def signature(self, team: str) -> tuple[int, ...]:
        try:
            files = self.result(team).stat(), self.report(team).stat()
        except OSError:
            return ()
        return tuple(number for file in files for number in (file.st_size, file.st_mtime_ns))

    def remove_teams_except(self, teams: Collection[str]) -> None:
        for path, header in list(self._results_except(teams)):
            self.report(header.team).unlink(missing_ok=True)
            path.unlink()
            with contextlib.suppress(OSError):  # the user keeps something of theirs in it
                path.parent.rmdir()

    def store(self, name: str, computed: bytes) -> None:
        write_whole(self._cache / name, _checksum(computed) + computed)

    def fetch(self, name: str) -> Result | None:
        computed = self._stored(name)
        try:
            return msgspec.msgpack.decode(computed, type=Result) if computed else None
        except msgspec.DecodeError:
            return None

    def has(self, name: str) -> bool:
        return self._stored(name) is not None

    def _stored(self, name: str) -> bytes | None:
        """A damaged entry is an absent one."""
        try:
            content = (self._cache / name).read_bytes()
        except OSError:
            return None
        checksum, computed = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
        return computed if checksum == _checksum(computed) else None

    def prune(self, keep: Collection[str]) -> None:
        for path in self._cache.glob("*"):
            if path.name not in keep:
                path.unlink()


def _checksum(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(_CHECKSUM_BYTES)
