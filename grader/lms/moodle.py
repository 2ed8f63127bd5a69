"""Fills in the instructor's own worksheet, and names the feedback files as Moodle's importer wants."""

import re
from collections.abc import Mapping

from grader.errors import InputError
from grader.lms.columns import Columns
from grader.lms.downloads import moodle_spelling
from grader.lms.exporting import (
    REPORT_NAME,
    Export,
    left_out,
    marks_by_number,
    number_in,
    roster_for,
    scaled,
    unscaled,
    warnings_of,
)
from grader.lms.record import ClassRecord
from grader.lms.roster import Roster
from grader.lms.tables import as_text
from grader.model.overview import TeamSummary
from grader.model.text import Language

_REQUIRED = {
    "grade": '"Grade" ("Note")',
    "graded_at": '"Last modified (grade)" ("Dernière modification (note)")',
}


def moodle_export(record: ClassRecord, teams: Mapping[str, TeamSummary], language: Language) -> Export:
    roster = roster_for("moodle", record)
    columns = Columns(roster.table.header)
    grade = _grade_column(roster, columns)
    marks = marks_by_number(record, teams)
    students = {student.number: student.name for student in roster.students}
    rows, replaced, locked = [_header(roster, columns)], [], []
    maximum = next(filter(None, (columns.cell(row.cells, "maximum") for row in roster.table.rows)), "")
    for line, cells in roster.table.rows:
        number = re.sub(r"\D", "", columns.cell(cells, "identifier"))
        row = _for_import(cells, columns)
        # Excel may have written a comma, at which an English Moodle stops reading.
        before = number_in(cells[grade])
        row[grade] = "" if before is None else cells[grade].strip().replace(",", ".")
        if number in marks:
            out_of = columns.cell(cells, "maximum") or maximum
            row[grade] = scaled(marks[number], out_of, f"{roster.name}, line {line}")
            if before not in (None, float(row[grade])):
                replaced.append(students[number])
            if columns.cell(cells, "changeable").lower() in ("no", "non"):
                locked.append(students[number])
        if number:
            rows.append(row)
    feedback, by_participant = _feedback(record, language)
    warnings = warnings_of(
        {
            "replaces a different grade in the worksheet": replaced,
            "Moodle will skip these locked grades": locked,
            "not from a Moodle download, so Moodle 4.2 or later may skip their feedback": (
                by_participant if columns.has("team") else []
            ),
        }
    )
    warnings += unscaled(maximum, teams)
    return Export(rows, len(marks), len(students) - len(marks), feedback, left_out(record) + warnings)


def _header(roster: Roster, columns: Columns) -> list[str]:
    """Moodle wants these four titles to the letter."""
    titles = dict(enumerate(roster.table.header))
    for role in ("identifier", "grade", "graded_at", "comments"):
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


def _for_import(cells: list[str], columns: Columns) -> list[str]:
    """Moodle takes a backslash before a quote for an escape. It reads comments as HTML."""
    row = [re.sub(r'\\(?="|$)', "&#92;", cell) for cell in cells]
    comments, identifier = columns.find("comments"), columns.find("identifier")
    return [
        cell if index == comments else cell.strip() if index == identifier else as_text(cell)
        for index, cell in enumerate(row)
    ]


def _feedback(record: ClassRecord, language: Language) -> tuple[dict[str, str], list[str]]:
    """The files, and the teams for which no download told which kind of number Moodle expects."""
    files, unsure = {}, []
    for team in record.teams:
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
