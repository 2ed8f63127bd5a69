"""Fills in one column of the instructor's Canvas gradebook, and names the feedback files for re-upload."""

import re
from collections.abc import Mapping

from grader.errors import InputError
from grader.lms.columns import Columns
from grader.lms.exporting import (
    EVERYBODY,
    REPORT_NAME,
    Export,
    Filling,
    Selection,
    left_out,
    roster_for,
    some,
    unscaled,
    warnings_of,
)
from grader.lms.names import key, words
from grader.lms.record import ClassRecord
from grader.lms.roster import Roster, canvas_number
from grader.lms.tables import as_text
from grader.model.overview import TeamSummary
from grader.model.text import Language

_IDENTITY = "Student|LastName|FirstName|ID|SIS User ID|SIS Login ID|Integration ID|Root Account|Section"
_ASSIGNMENT = re.compile(r"(.*\S)\s*\((\d+)\)")


def canvas_export(
    record: ClassRecord,
    teams: Mapping[str, TeamSummary],
    language: Language,
    assignment: str,
    column: str | None,
    selection: Selection = EVERYBODY,
) -> Export:
    """Other columns and other students are left out, so that importing cannot undo newer marks."""
    roster = roster_for("canvas", record)
    header, columns = roster.table.header, Columns(roster.table.header)
    target = _target(roster, assignment, column)
    found = {key(title): index for index, title in enumerate(header)}
    identity = {title: found[key(title)] for title in _IDENTITY.split("|") if key(title) in found}
    maximum = next(
        (cells[target] for _, cells in roster.table.rows if "pointspossible" in map(key, cells)), ""
    )
    filling = Filling(record, teams, selection)
    students = {student.number: student.name for student in roster.students}
    rows = [[*identity, header[target]]]
    for _, cells in roster.table.rows:
        number, before = canvas_number(columns.cell(cells, "canvas_id")), cells[target].strip()
        if "pointspossible" in map(key, cells):
            mark: str | None = before.replace(",", ".")
        else:
            mark = None if before.upper() == "EX" else filling.grade(number, before, maximum, roster.name)
        if mark is not None:
            known = [number if title == "ID" else as_text(cells[index]) for title, index in identity.items()]
            rows.append([*known, mark])
    feedback = {
        upload.canvas_prefix + REPORT_NAME.to(language): team.name
        for team in record.teams
        for upload in team.uploads
        if upload.canvas_prefix and team.members and team.name not in selection.without_report
    }
    senders = {upload.number for team in record.teams for upload in team.uploads if upload.canvas_prefix}
    no_file = [students[number] for number in filling.marked if number not in senders]
    warnings = [
        *left_out(record),
        *filling.warnings("gradebook"),
        *warnings_of({"no feedback file of their own, since they uploaded none": no_file}),
        *unscaled(maximum, teams),
    ]
    return Export(rows, filling.marked, len(students) - len(filling.marked), feedback, warnings)


def _target(roster: Roster, assignment: str, column: str | None) -> int:
    """The column that is asked for, or named after the assignment, or the only one, if it is empty."""
    header = roster.table.header
    titles = {i: found for i, title in enumerate(header) if (found := _ASSIGNMENT.fullmatch(title))}
    if column is not None:
        fitting = [
            i for i, found in titles.items() if key(column) in map(key, (found[0], found[1], found[2]))
        ]
    else:
        wanted = f" {' '.join(words(assignment))} "
        fitting = [i for i, found in titles.items() if wanted in f" {' '.join(words(found[1]))} "]
        lines = {student.line for student in roster.students}
        if len(titles) == 1 and not any(
            row.cells[min(titles)].strip() for row in roster.table.rows if row.line in lines
        ):
            fitting = list(titles)
    if len(fitting) == 1:
        return fitting[0]
    if not titles:
        raise InputError(f"{roster.name}: no assignment column; export the gradebook from Canvas again")
    choices = some([f'"{header[i]}"' for i in fitting or titles], most=20)
    raise InputError(f"{roster.name}: say which column to fill with --column, one of {choices}")
