"""Fills in the instructor's own worksheet, and names the feedback files as Moodle's importer wants."""

import re
from collections.abc import Mapping

from grader.errors import InputError
from grader.lms.columns import Columns
from grader.lms.downloads import moodle_spelling
from grader.lms.exporting import (
    EVERYBODY,
    REPORT_NAME,
    Export,
    Filling,
    Selection,
    left_out,
    roster_for,
    unscaled,
    warnings_of,
)
from grader.lms.record import ClassRecord, Team
from grader.lms.roster import Roster
from grader.lms.tables import as_text
from grader.model.overview import TeamSummary
from grader.model.text import Language

_REQUIRED = {
    "grade": '"Grade" ("Note")',
    "graded_at": '"Last modified (grade)" ("Dernière modification (note)")',
}
# Moodle writes back the comments and markers that it finds in a sheet, however old: they stay out.
_COLUMNS = ("identifier", "full_name", "email", "team", "grade", "maximum", "graded_at")


def moodle_export(
    record: ClassRecord,
    teams: Mapping[str, TeamSummary],
    language: Language,
    selection: Selection = EVERYBODY,
) -> Export:
    roster = roster_for("moodle", record)
    columns = Columns(roster.table.header)
    grade = _grade_column(roster, columns)
    kept = sorted(index for role in _COLUMNS if (index := columns.find(role)) is not None)
    filling, header = Filling(record, teams, selection), _header(roster, columns)
    students = {student.number: student.name for student in roster.students}
    rows, locked = [[header[index] for index in kept]], []
    maximum = next(filter(None, (columns.cell(row.cells, "maximum") for row in roster.table.rows)), "")
    for line, cells in roster.table.rows:
        number = re.sub(r"\D", "", columns.cell(cells, "identifier"))
        out_of = columns.cell(cells, "maximum") or maximum
        if mark := filling.grade(number, cells[grade], out_of, f"{roster.name}, line {line}"):
            rows.append([mark if index == grade else _for_import(cells[index]) for index in kept])
            if columns.cell(cells, "changeable").lower() in ("no", "non"):
                locked.append(students[number])
    reported = [team for team in record.teams if team.name not in selection.without_report]
    feedback, by_participant = _feedback(record, reported, language)
    warnings = warnings_of(
        {
            "Moodle will skip these locked grades": locked,
            "not from a Moodle download, so Moodle 4.2 or later may skip their feedback": (
                by_participant if columns.has("team") else []
            ),
        }
    )
    warnings += unscaled(maximum, teams)
    warnings = left_out(record) + filling.warnings("worksheet") + warnings
    return Export(rows, filling.marked, len(students) - len(filling.marked), feedback, warnings)


def _header(roster: Roster, columns: Columns) -> list[str]:
    """Moodle wants these titles to the letter."""
    titles = dict(enumerate(roster.table.header))
    for role in ("identifier", "grade", "graded_at"):
        titles |= columns.spelling(role)
    return list(titles.values())


def _grade_column(roster: Roster, columns: Columns) -> int:
    if columns.has("scale") and not columns.has("maximum"):
        raise InputError(f"{roster.name}: the assignment is graded on a scale; set it to points in Moodle")
    missing = [title for role, title in _REQUIRED.items() if not columns.has(role)]
    grade = columns.find("grade")
    if grade is None or missing:
        raise InputError(f"{roster.name}: Moodle needs the column {missing[0]}; download the worksheet again")
    return grade


def _for_import(cell: str) -> str:
    """Moodle takes a backslash before a quote for an escape."""
    return as_text(re.sub(r'\\(?="|$)', "&#92;", cell.strip()))


def _feedback(record: ClassRecord, teams: list[Team], language: Language) -> tuple[dict[str, str], list[str]]:
    """The files, and the teams for which no download told which kind of number Moodle expects."""
    files, unsure = {}, []
    for team in teams:
        seats = [(seat.name, seat.number) for seat in record.seats if seat.team == team.name]
        uploads = [upload for upload in team.uploads if upload.system == "moodle"]
        # From 4.1 on, a group has one number, and Moodle copies its file to the members.
        groups = [(upload.title, upload.number) for upload in uploads if upload.by_group]
        for name, number in (groups or seats) if seats else ():
            title = moodle_spelling(name).lstrip(".~ ") or "Participant"
            if number:
                files[f"{title}_{number}_assignsubmission_file_{REPORT_NAME.to(language)}"] = team.name
        if seats and not uploads:
            unsure.append(team.name)
    return files, unsure
