"""The roster and the course file of a run: those that it is given, or else those of the run before."""

import os
from pathlib import Path
from typing import NamedTuple

from grader.intake.limits import MB
from grader.lms.anomalies import anomaly
from grader.lms.record import ClassRecord
from grader.lms.roster import read_small_file
from grader.lms.tables import LARGEST_BYTES
from grader.model.overview import Anomaly
from grader.model.result import Lateness


class ClassFile(NamedTuple):
    path: Path
    content: bytes
    location: bytes  # where to look for it next time
    remark: Anomaly | None = None

    @property
    def name(self) -> str:
        return _printable(self.path)


def roster_to_use(given: Path | None, last: ClassRecord | None) -> ClassFile | None:
    if given is None and last and last.roster:
        return _remembered("--roster", last.roster_path, last.roster_name, last.roster, LARGEST_BYTES)
    return _read(given, LARGEST_BYTES) if given else None


def course_to_use(given: Path | None, last: ClassRecord | None) -> ClassFile | None:
    if given is None and last and last.course:
        return _remembered("--course", last.course_path, "course.toml", last.course, MB)
    return _read(given, MB) if given else None


def penalties_without_course(last: ClassRecord | None) -> dict[str, Lateness]:
    """By team, for a folder whose last run applied a course file and kept no copy of it."""
    teams = last.teams if last and last.course is None else ()
    return {team.name: team.lateness for team in teams if team.lateness and team.lateness.penalty}


def _read(path: Path, largest: int) -> ClassFile:
    return ClassFile(path, read_small_file(path, largest), os.fsencode(path.resolve()))


def _remembered(option: str, location: bytes, name: str, copy: bytes, largest: int) -> ClassFile:
    path = Path(os.fsdecode(location) or name)
    if location and path.is_file():
        return _read(path, largest)._replace(remark=anomaly("remembered", who=_printable(path), what=option))
    return ClassFile(path, copy, location, anomaly("remembered-copy", who=_printable(path), what=option))


def _printable(path: Path) -> str:
    return str(path).encode(errors="replace").decode()
