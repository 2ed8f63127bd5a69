"""How late a hand-in is, from the roster's times and the course file."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta

from grader.errors import InputError
from grader.lms.course import Course
from grader.lms.dates import extension_in, is_day_alone, minutes_late, parse_date
from grader.lms.roster import Roster, Student
from grader.model.result import Lateness

_MINUTE = timedelta(minutes=1)
_MINUTES_A_DAY = 1440


class Clock:
    def __init__(self, roster: Roster, course: Course) -> None:
        self._roster, self._course = roster, course
        needs_deadline = (
            course.late.costs and roster.system != "moodle" and any(map(has_time, roster.students))
        )
        if needs_deadline and not course.deadline:
            raise InputError(f"the course file has [late] but no deadline, and {roster.name} gives none")
        dues = Counter(student.due for student in roster.students)
        self._usual_due = dues.most_common(1)[0][0]

    def lateness(
        self, copies: Sequence[Sequence[Student]], members: Sequence[Student], extensions: Sequence[datetime]
    ) -> Lateness | None:
        """`copies` holds, for each upload that was needed, those who made it: the first of them counts."""
        deadline = self._deadline(members, extensions)
        minutes = max((self._minutes(uploaders, deadline) for uploaders in copies), default=0)
        return Lateness(minutes, self._course.late.penalty(minutes)) if minutes > 0 else None

    def _minutes(self, uploaders: Sequence[Student], deadline: datetime | None) -> int:
        timed = [student for student in uploaders if has_time(student)]
        if deadline is None:
            return min((minutes_late(student.status) for student in timed or uploaders), default=0)
        return min((self._minutes_past(deadline, student) for student in timed), default=0)

    def _minutes_past(self, deadline: datetime, student: Student) -> int:
        """A day with no time counts from its start, provided that the time could not change the penalty."""
        moment = self._date(student, student.submitted)
        if not is_day_alone(student.submitted):
            return (moment - deadline) // _MINUTE
        earliest, penalty = (
            (moment.replace(hour=0, minute=0) - deadline) // _MINUTE,
            self._course.late.penalty,
        )
        if penalty(earliest) != penalty(earliest + _MINUTES_A_DAY - 1):
            raise InputError(
                f"{self._roster.name}, line {student.line}: the late penalty depends on the time of day, "
                f'which "{student.submitted}" does not give; write it as 2025-10-06 18:00'
            )
        return earliest

    def _deadline(self, members: Sequence[Student], extensions: Sequence[datetime]) -> datetime | None:
        """None leaves it to Moodle's status. One partner's extension covers the team."""
        granted = [*extensions, *filter(None, [self._course.deadline])]
        if not granted:
            return None
        for student in members:
            own_due = student.due if student.due != self._usual_due else ""
            granted += [self._date(student, text) for text in (own_due, extension_in(student.status)) if text]
        return max(granted)

    def _date(self, student: Student, text: str) -> datetime:
        try:
            return parse_date(text, self._day_first(text))
        except ValueError as error:
            raise InputError(
                f'{self._roster.name}, line {student.line}: cannot use "{text}": {error}'
            ) from error

    def _day_first(self, text: str) -> bool | None:
        """A French roster puts the day first, unless the other reading is nearer the deadline."""
        known, deadline = self._roster.day_first, self._course.deadline
        if known is not None or not self._roster.is_french:
            return known
        with suppress(ValueError):
            french, american = (parse_date(text, day_first) for day_first in (True, False))
            return None if deadline and abs(american - deadline) < abs(french - deadline) else True
        return None


def has_time(student: Student) -> bool:
    """Moodle also dates the mere opening of the submission page."""
    return bool(student.submitted) and not student.status.lower().startswith(
        ("no submission", "pas de travail")
    )
