"""The course file: the deadline, the late policy, extensions, and who owns a doubtful hand-in."""

import math
import tomllib
from datetime import date, datetime, time
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

from grader.errors import InputError
from grader.intake.decoding import decode
from grader.lms.dates import parse_date

COURSE_FORMAT = 1
_Amount = Annotated[float, Meta(ge=0, le=100_000)]


class LatePolicy(Struct, frozen=True, forbid_unknown_fields=True):
    points_per_day: _Amount = 0.0
    points_per_hour: _Amount = 0.0
    grace_minutes: _Amount = 0.0
    max_points: _Amount | None = None

    @property
    def costs(self) -> bool:
        return bool(self.points_per_day or self.points_per_hour)

    def penalty(self, minutes: int) -> float:
        """Each day or hour that has begun counts. Past the grace period, time counts from the deadline."""
        if minutes <= self.grace_minutes:
            return 0.0
        points = self.points_per_day * math.ceil(minutes / 1440) + self.points_per_hour * math.ceil(
            minutes / 60
        )
        return round(points if self.max_points is None else min(points, self.max_points), 6)


class Course(Struct, frozen=True, forbid_unknown_fields=True):
    format: Annotated[int, Meta(ge=1)] = COURSE_FORMAT
    deadline: datetime | None = None
    late: LatePolicy = LatePolicy()
    extensions: dict[str, datetime] = {}  # a team or a student, and their own deadline
    assign: dict[str, str] = {}  # a hand-in, and the team or student that it belongs to
    ignore: tuple[str, ...] = ()  # hand-ins


def parse_course(path: str, content: bytes) -> Course:
    try:
        fields = tomllib.loads(decode(content).replace("\u00a0", " "))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        hint = 'write dates as 2025-10-06 18:00:00, numbers as 0.5, and names in "straight quotes"'
        raise InputError(f"{path}: not valid TOML: {error}; {hint}") from error
    if not fields:
        raise InputError(f"{path}: sets nothing; give a deadline, or leave out --course")
    version = fields.get("format")
    if isinstance(version, int) and version > COURSE_FORMAT:
        raise InputError(f"{path}: format {version} is newer than this optigrade can read; upgrade optigrade")
    if "deadline" in fields:
        fields["deadline"] = _moment(path, "deadline", fields["deadline"])
    if isinstance(extensions := fields.get("extensions"), dict):
        fields["extensions"] = {who: _moment(path, who, until) for who, until in extensions.items()}
    try:
        course = msgspec.convert(fields, Course)
    except msgspec.ValidationError as error:
        raise InputError(f"{path}: {error}") from error
    if course.late.points_per_day and course.late.points_per_hour:
        raise InputError(f"{path}: give points_per_day or points_per_hour, not both")
    return course


def _moment(path: str, field: str, value: Any) -> datetime:
    if isinstance(value, date) and not isinstance(value, datetime):
        return datetime.combine(value, time(23, 59))
    try:
        return parse_date(str(value), day_first=None)
    except ValueError as error:
        raise InputError(f'{path}: cannot use "{value}" for "{field}": {error}') from error
