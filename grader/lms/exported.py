"""Reads back the marks of a sheet that `export` wrote."""

from pathlib import Path

from grader.lms.columns import Columns
from grader.lms.exporting import number_in
from grader.lms.names import key
from grader.lms.roster import read_roster

SHEETS = {"moodle": "worksheet.csv", "canvas": "gradebook.csv"}


def grades_in_sheet(path: Path) -> dict[str, tuple[float, float | None]]:
    """By the site's number for the student: the grade, and the maximum if the sheet gives it."""
    sheet = read_roster(path)
    columns, rows = Columns(sheet.table.header), dict(sheet.table.rows)
    possible = next((cells[-1] for cells in rows.values() if "pointspossible" in map(key, cells)), "")
    grades = {}
    for student in sheet.students:
        cells = rows[student.line]
        if sheet.system == "moodle":
            grade, maximum = columns.cell(cells, "grade"), columns.cell(cells, "maximum")
        else:
            grade, maximum = cells[-1], possible
        if (number := number_in(grade)) is not None:
            grades[student.number] = number, number_in(maximum)
    return grades
