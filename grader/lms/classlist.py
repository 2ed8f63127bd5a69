"""From a download, a roster and a course file to the teams to grade."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from grader.errors import InputError
from grader.lms.anomalies import anomaly
from grader.lms.course import Course, parse_course
from grader.lms.discovery import discover
from grader.lms.downloads import Deposit
from grader.lms.lateness import Clock, has_time
from grader.lms.matching import Directory, Owner, owners_without_roster
from grader.lms.names import key, natural_order, person_keys
from grader.lms.record import ClassRecord, Seat, Team
from grader.lms.remembering import course_to_use, penalties_without_course, roster_to_use
from grader.lms.roster import Roster, parse_roster
from grader.lms.teams import Draft, gather
from grader.model.overview import Anomaly

__all__ = ["ClassList", "list_class"]


class ClassList(NamedTuple):
    record: ClassRecord
    anomalies: tuple[Anomaly, ...]

    @property
    def teams(self) -> tuple[Team, ...]:
        return self.record.teams


def list_class(
    paths: Sequence[Path],
    roster: Path | None = None,
    course: Path | None = None,
    exclude: Sequence[Path] = (),
    last: ClassRecord | None = None,
) -> ClassList:
    """No hand-in stays in memory: each team reads its own when asked. `last` supplies what is not given."""
    roster_file, course_file = roster_to_use(roster, last), course_to_use(course, last)
    files = [file for file in (roster_file, course_file) if file]
    rules = parse_course(course_file.name, course_file.content) if course_file else Course()
    people = parse_roster(roster_file.name, roster_file.content) if roster_file else None
    deposits, anomalies = discover(paths, [*exclude, *(file.path for file in files)], _canvas_users(people))
    anomalies += [file.remark for file in files if file.remark]
    people = people and people.with_groups_among(deposit.title for deposit in deposits)
    course = course_file.path if course_file else None
    directory = Directory(people) if people else None
    anomalies += _unused_settings(rules, deposits, directory)
    deposits = [deposit for deposit in deposits if not any(deposit.is_called(name) for name in rules.ignore)]
    if not deposits:
        raise InputError(f"{course}: every hand-in is ignored")
    if directory:
        owners = [_owner(deposit, directory, rules, course) for deposit in deposits]
    else:
        owners = list(owners_without_roster(deposits))
    drafts = gather(deposits, owners, directory)
    clock = Clock(people, rules) if people and directory else None
    extensions = _extensions(rules, directory)
    teams = [draft.finish(clock, extensions, anomalies) for draft in drafts]
    anomalies += _time_anomalies(drafts, rules)
    seats = _seats(people, drafts)
    if people:
        anomalies += _roster_anomalies(people, seats, drafts)
    penalised = penalties_without_course(last) if course_file is None else {}
    if penalised:
        teams = [replace(team, lateness=penalised.get(team.name, team.lateness)) for team in teams]
        anomalies.append(anomaly("course-unknown"))
    record = ClassRecord(
        teams=tuple(sorted(teams, key=lambda team: natural_order(team.name))),
        seats=seats,
        roster_name=Path(people.name).name if people else "",
        roster=people.content if people else b"",
        roster_path=roster_file.location if roster_file else b"",
        course=course_file.content if course_file else None if penalised else b"",
        course_path=course_file.location if course_file else b"",
    )
    return ClassList(record, tuple(dict.fromkeys(anomalies)))


def _canvas_users(roster: Roster | None) -> dict[str, set[str]]:
    students = roster.students if roster and roster.system == "canvas" else ()
    return {one.number: person_keys(one.name) | set(map(key, one.groups)) for one in students}


def _owner(deposit: Deposit, directory: Directory, rules: Course, course: Path | None) -> Owner | None:
    for name, given in rules.assign.items():
        if deposit.is_called(name):
            if owner := directory.named(given):
                return owner
            raise InputError(
                f'{course}: [assign] names "{given}", who is not in the roster, or is there twice'
            )
    return directory.owner_of(deposit)


def _extensions(rules: Course, directory: Directory | None) -> list[tuple[Owner, datetime]]:
    named = ((directory and directory.named(who), until) for who, until in rules.extensions.items())
    return [(owner, until) for owner, until in named if owner]


def _unused_settings(
    rules: Course, deposits: list[Deposit], directory: Directory | None
) -> Iterator[Anomaly]:
    for name in (*rules.ignore, *rules.assign):
        if not any(deposit.is_called(name) for deposit in deposits) or (
            name in rules.assign and not directory
        ):
            yield anomaly("unused-setting", what=name)
    for name in rules.extensions:
        if directory and not directory.named(name):
            yield anomaly("unused-setting", what=name)


def _time_anomalies(drafts: list[Draft], rules: Course) -> Iterator[Anomaly]:
    untimed = [draft for draft in drafts if not any(map(has_time, draft.members))]
    if rules.deadline or rules.late.costs:
        if len(untimed) == len(drafts):
            yield anomaly("no-times")
        else:
            yield from (
                anomaly("time-unknown", draft.name, who=draft.name) for draft in untimed if draft.members
            )
    for draft in untimed:
        if any(deposit.late for deposit, _ in draft.uploads):
            yield anomaly("late-in-canvas", draft.name, who=draft.name)


def _seats(roster: Roster | None, drafts: list[Draft]) -> tuple[Seat, ...]:
    teams = {student: draft.name for draft in drafts for student in draft.members}
    students = roster.students if roster else ()
    return tuple(Seat(one.name, one.number, teams.get(one), one.in_several_groups) for one in students)


def _roster_anomalies(roster: Roster, seats: Sequence[Seat], drafts: list[Draft]) -> Iterator[Anomaly]:
    if not any(draft.members for draft in drafts):
        yield anomaly("wrong-roster", what=Path(roster.name).name)
    for draft in drafts:
        if not draft.members:
            yield from (anomaly("unmatched", draft.name, what=deposit.label) for deposit, _ in draft.uploads)
    for student, seat in zip(roster.students, seats, strict=True):
        if student.in_several_groups:
            groups = set(map(key, student.groups))
            concerned = [draft.name for draft in drafts if key(draft.group) in groups]
            listed = f" ({', '.join(student.groups)})" if student.groups else ""
            yield anomaly("two-teams", *concerned, who=student.name, what=listed)
        elif seat.team is None:
            submitted = student.status.lower().startswith(("submitted", "remis"))
            who = f"{student.name} ({student.group})" if student.group else student.name
            yield anomaly("files-missing" if submitted else "absent", who=who)
