"""The class as it was graded: what `review` and `export` need to know of teams and students."""

from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Literal

import msgspec
from msgspec import Struct

from grader.errors import InputError
from grader.intake.submission import Bundle
from grader.lms.anomalies import SEVERAL_HAND_INS
from grader.lms.downloads import is_whole_download
from grader.lms.names import person_key
from grader.lms.sources import HandInSource, read_sources
from grader.model.result import Lateness
from grader.model.text import Notice
from grader.whole_files import write_whole

__all__ = ["ClassRecord", "Seat", "Team", "load_record", "save_record"]

RECORD_FORMAT = 1
_FILE = "class.json"


class Upload(Struct, frozen=True, omit_defaults=True):
    """How the site knows one of a team's deposits."""

    system: Literal["moodle", "canvas"]
    title: str
    number: str
    by_group: bool = False
    canvas_prefix: str = ""


class Team(Struct, frozen=True, omit_defaults=True):
    name: str  # also its folder's
    members: tuple[str, ...]
    sources: tuple[HandInSource, ...]
    lateness: Lateness | None = None
    notices: tuple[Notice, ...] = ()
    uploads: tuple[Upload, ...] = ()

    @property
    def group_numbers(self) -> tuple[str, ...]:
        return tuple(upload.number for upload in self.uploads if upload.by_group and upload.number)

    def read(self) -> Bundle:
        """Raises InputError if the download has been moved since."""
        bundle = read_sources(self.sources)
        if is_whole_download(list(bundle.files)):
            return Bundle({}, (SEVERAL_HAND_INS,))
        return Bundle(bundle.files, bundle.notices + self.notices)


class Seat(Struct, frozen=True, omit_defaults=True):
    """A student of the roster, and the team whose mark is theirs."""

    name: str
    number: str = ""
    team: str | None = None
    in_several_teams: bool = False


class ClassRecord(Struct, frozen=True, kw_only=True):
    format: int = RECORD_FORMAT
    teams: tuple[Team, ...]
    seats: tuple[Seat, ...] = ()
    roster_name: str = ""
    roster: bytes = b""  # the instructor's own file, to be filled in
    roster_path: bytes = b""
    course: bytes | None = None  # empty if none was given; None if the run did not record it
    course_path: bytes = b""

    def students(self) -> dict[str, Seat]:
        """The roster's, then the members of other teams, by a key that a new spelling does not change."""
        seated = {seat.team for seat in self.seats}
        others = (Seat(name, team=t.name) for t in self.teams if t.name not in seated for name in t.members)
        seats = [(person_key(seat.name), seat) for seat in (*self.seats, *others)]
        bearers = Counter(name for name, _ in seats)
        return {
            name if bearers[name] == 1 else f"{name} #{seat.number or seat.team or rank}": seat
            for rank, (name, seat) in enumerate(seats)
        }

    def team(self, name: str) -> Team:
        for team in self.teams:
            if team.name == name:
                return team
        raise InputError(f"no team named {name} in this class")


class _Version(Struct):
    format: int


def save_record(record: ClassRecord, folder: Path) -> None:
    path = folder / _FILE
    if path.exists():
        with suppress(msgspec.DecodeError):
            _refuse_newer(path, path.read_bytes())
    write_whole(path, msgspec.json.encode(record))


def load_record(folder: Path) -> ClassRecord:
    path = folder / _FILE
    try:
        content = path.read_bytes()
        _refuse_newer(path, content)
        return msgspec.json.decode(content, type=ClassRecord)
    except (FileNotFoundError, msgspec.DecodeError) as error:
        raise InputError(f"{path}: missing or damaged; run `optigrade grade` again") from error


def _refuse_newer(path: Path, content: bytes) -> None:
    version = msgspec.json.decode(content, type=_Version).format
    if version > RECORD_FORMAT:
        raise InputError(f"{path}: format {version} is newer than this optigrade can read; upgrade optigrade")
