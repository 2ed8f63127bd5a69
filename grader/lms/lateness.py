"""How late a hand-in is, from the roster's times and the course file."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NamedTuple

from grader.errors import InputError
from grader.lms.course import Course
from grader.lms.dates import extension_in, is_day_alone, minutes_late, parse_date
from grader.lms.roster import Roster, Student
from grader.model.result import Lateness

_MINUTE = timedelta(minutes=1)
_MINUTES_AN_HOUR, _MINUTES_A_DAY = 60, 1440


class _Delay(NamedTuple):
    minutes: int
    rounded_down: bool = False  # so the next minute has begun


class Clock:
    def __init__(self, roster: Roster, course: Course) -> None:
        self._roster, self._course = roster, course
        needs_deadline = (
            course.late.costs and roster.system != "moodle" and any(map(has_time, roster.students))
        )
        if needs_deadline and not course.deadline:
            raise InputError(f"the course file has [late] but no deadline, and {roster.name} gives none")
        self._dues = {one.due: self._date(one, one.due) for one in roster.students if one.due}
        # Moodle shows the column only once somebody has an override: with one date, everybody has.
        self._common_due = min(self._dues.values()) if len(set(self._dues.values())) > 1 else None

    def lateness(
        self, copies: Sequence[Sequence[Student]], members: Sequence[Student], extensions: Sequence[datetime]
    ) -> tuple[Lateness | None, str | None]:
        """With the kind of anomaly to report, if the penalty is in doubt.

        `copies` holds, for each upload that was needed, those who made it: the first of them counts.
        """
        deadline = self._deadline(members, extensions)
        delay = max((self._delay(uploaders, deadline) for uploaders in copies), default=_Delay(0))
        if delay.minutes <= 0:
            return None, None
        penalty = self._course.late.penalty(delay.minutes + delay.rounded_down)
        doubt = None
        if penalty != self._course.late.penalty(delay.minutes):
            doubt = "rounded-lateness"
        elif penalty and deadline and any(self._dues.get(one.due, deadline) > deadline for one in members):
            doubt = "due-later"
        return Lateness(delay.minutes, penalty), doubt

    def _delay(self, uploaders: Sequence[Student], deadline: datetime | None) -> _Delay:
        timed = [student for student in uploaders if has_time(student)]
        if deadline is None:
            return min(map(self._stated_delay, timed or uploaders), default=_Delay(0))
        return _Delay(min((self._minutes_past(deadline, student) for student in timed), default=0))

    def _stated_delay(self, student: Student) -> _Delay:
        """From a day on, the status drops the minutes. A row that is less late may give them back."""
        stated = minutes_late(student.status)
        if stated < _MINUTES_A_DAY:
            return _Delay(stated)
        for other in self._roster.students:
            if 0 < (known := minutes_late(other.status)) < _MINUTES_A_DAY:
                with suppress(InputError):
                    apart = self._date(student, student.submitted) - self._date(other, other.submitted)
                    if stated <= (exact := known + apart // _MINUTE) < stated + _MINUTES_AN_HOUR:
                        return _Delay(exact)
        return _Delay(stated, rounded_down=True)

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
        dues = [self._dues[student.due] for student in members if student.due]
        granted += [due for due in dues if due != self._common_due or not self._course.deadline]
        if not granted:
            return None
        granted += [self._date(one, text) for one in members if (text := extension_in(one.status))]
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
