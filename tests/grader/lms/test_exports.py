import csv
import io

import pytest

from grader.errors import InputError
from grader.lms.canvas import canvas_export
from grader.lms.exporting import unfinished
from grader.lms.grades import grades_csv
from grader.lms.moodle import moodle_export
from grader.model.overview import TaskSummary, TeamSummary
from grader.model.result import Lateness
from grader.model.text import Text
from tests.grader.lms.moodle import download_names, fictional_class, kinds, worksheet_rows

GRADEBOOK = [
    ["Student", "ID", "SIS Login ID", "Section", "TP2 (11)", "TP 3 : gradient (12)", "Final Score", "Team"],
    ["", "", "", "", "Manual Posting", "", "", ""],
    ["    Points Possible", "", "", "", "20.00", "10.00", "(read only)", ""],
    ["Roux, Zoé", "71", "zr", "L3", "14.00", "", "70", "b1"],
    ["Roy, Léo", "72", "lr", "L3", "9.00", "", "45", "b1"],
    ["Roche, Inès", "73", "ir", "L3", "", "", "", ""],
    ["Rey, Noé", "74", "nr", "L3", "", "EX", "", ""],
    ["Student, Test", "99", "", "L3", "", "", "", ""],
]
CANVAS = {
    "b_1_LATE_71_9001_tp_3_1_a.py": b"1",
    "b_1_LATE_71_9002_notes.pdf": b"",
    "reynoé_74_9003_tp.py": b"2",
}


def summary(name, score=12.5, outcome="failed", status="graded", **fields):
    task = TaskSummary(id="newton", title=Text.same("Newton"), outcome=outcome, points=score, max_points=20)
    return TeamSummary(team=name, status=status, score=score, max_score=20, tasks=(task,), **fields)


def graded(listed):
    return {
        team.name: summary(team.name, 12.5 + n, members=team.members) for n, team in enumerate(listed.teams)
    }


@pytest.mark.parametrize("language", ["fr", "en"])
def test_the_worksheet_holds_our_marks_and_nothing_that_could_undo_newer_work(listing, language):
    groups = fictional_class(3)
    groups[1].files = {}
    groups[0].people[0].comment = '- Vu en TD, "bien" ;\n<b>à suivre</b>'
    groups[1].people[0].comment, groups[1].people[0].grade = "Certificat médical", "0.00"
    rows = worksheet_rows(groups, language=language, maximum=100)
    listed = listing(download_names(groups), rows)
    export = moodle_export(listed.record, graded(listed), "fr")
    assert [row[4] for row in export.rows[1:]] == ["62.5", "62.5", "67.5", "67.5"]
    ours = [[row[index] for index in (0, 1, 2, 4, 6, 9)] for row in (*rows[:3], *rows[5:])]
    assert [row[:4] + row[5:] for row in export.rows] == ours
    assert (len(export.marked), export.unmarked, export.warnings) == (4, 2, [])


def test_cells_that_would_mislead_moodle_or_a_spreadsheet(listing):
    groups = fictional_class(2)
    groups[1].files = {}
    (first, second), (third, fourth) = (group.people for group in groups)
    first.name, second.grade, third.grade, fourth.grade = "=1+1\\", "3", "7,5", "ABS"
    listed = listing(download_names(groups), worksheet_rows(groups))
    export = moodle_export(listed.record, graded(listed), "fr")
    assert export.rows[1][1] == "'=1+1&#92;"
    assert [row[4] for row in export.rows[1:]] == ["12.5", "12.5"]
    assert export.warnings == [f"replaces a different grade in the worksheet: {second.name}"]


@pytest.mark.parametrize(
    ("era", "numbers"),
    [({}, ["901"]), ({"before_4_1": True}, ["48200", "48201"]), ({"individual": True}, ["48200", "48201"])],
)
def test_feedback_names_split_as_moodles_importer_splits_them(listing, era, numbers):
    groups = fictional_class(1)
    groups[0].name, groups[0].people[0].name = "TP_1", "../Zoé_Roux"
    files = download_names(groups, **era) | {"Inconnu_5_assignsubmission_file/tp.py": b""}
    listed = listing(files, worksheet_rows(groups))
    export = moodle_export(listed.record, graded(listed), "fr")
    pieces = [name.split("_", 4) for name in export.feedback]
    assert [piece[1:] for piece in pieces] == [
        [n, "assignsubmission", "file", "correction.html"] for n in numbers
    ]
    assert not any("/" in name or name.startswith(".") for name in export.feedback)
    assert set(export.feedback.values()) == {"TP_1"}
    assert export.warnings == ["not exported, since nobody in the roster matches: Inconnu"]


@pytest.mark.parametrize(
    ("column", "title", "cause"),
    [(6, "Barème", "scale"), (9, "Remarque", "Last modified"), (5, "x", "Grade")],
)
def test_a_worksheet_that_moodle_would_refuse(listing, column, title, cause):
    rows = worksheet_rows(groups := fictional_class(1))
    rows[0][column] = title
    listed = listing(download_names(groups), rows)
    with pytest.raises(InputError, match=f"roster.csv: .*{cause}"):
        moodle_export(listed.record, graded(listed), "fr")


@pytest.mark.parametrize("rows", [None, GRADEBOOK])
def test_moodle_needs_its_worksheet(listing, rows):
    listed = listing(CANVAS, rows)
    with pytest.raises(InputError, match="Moodle's grading worksheet"):
        moodle_export(listed.record, graded(listed), "fr")


def test_canvas(listing):
    listed = listing(CANVAS, GRADEBOOK)
    assert list(listed.teams[0].read().files) == ["notes.pdf", "tp_3_1_a.py"]
    assert kinds(listed) == ["absent", "late-in-canvas"]
    export = canvas_export(listed.record, graded(listed), "en", "tp3", None)
    assert export.rows == [
        ["Student", "ID", "SIS Login ID", "Section", "TP 3 : gradient (12)"],
        ["Points Possible", "", "", "", "10.00"],
        ["Roux, Zoé", "71", "zr", "L3", "6.25"],
        ["Roy, Léo", "72", "lr", "L3", "6.25"],
    ]
    assert export.feedback == {
        "b_1_LATE_71_9001_feedback.html": "b1",
        "reynoé_74_9003_feedback.html": "Rey, Noé",
    }


def test_canvas_asks_which_column_and_who_the_partners_are(listing):
    listed = listing(CANVAS, [row[:-1] for row in GRADEBOOK])
    assert "partners-unknown" in kinds(listed)
    with pytest.raises(InputError, match=r'--column, one of "TP2 \(11\)", "TP 3'):
        canvas_export(listed.record, graded(listed), "en", "numerics", None)
    assert canvas_export(listed.record, graded(listed), "en", "numerics", "tp2").rows[0][-1] == "TP2 (11)"


def test_marks_that_are_not_final_are_named():
    teams = [summary("a"), summary("b", outcome="pending"), summary("c", status="needs_review")]
    assert unfinished(teams[:1]) == ""
    assert unfinished([*teams, summary("d", status="grader_error")]) == (
        "manual marks pending: b; need review: c; grader errors: d"
    )


def test_grades_csv_for_french_excel(listing):
    rows = [["Nom", "Binôme"], ["=cmd|' /C calc'!A0", "b1"], ["Zoé; Roux", "b1"], ["Léo Roy", "b2"]]
    record = listing({"b1/tp.py": b"", "@x/tp.py": b""}, rows).record
    teams = [summary("b1", lateness=Lateness(90, 1.5)), summary("@x", 0, "pending")]
    content = grades_csv(teams, record, "fr")
    assert content.startswith(b"\xef\xbb\xbf")
    assert list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=";")) == [
        ["Nom", "Équipe", "Note", "Sur", "État", "Retard (min)", "Pénalité", "newton"],
        ["'=cmd|' /C calc'!A0", "b1", "12,5", "20", "corrigé", "90", "1,5", "12,5"],
        ["Zoé; Roux", "b1", "12,5", "20", "corrigé", "90", "1,5", "12,5"],
        ["Léo Roy", "", "", "", "absent", "", "", ""],
        ["", "'@x", "", "20", "notation manuelle en attente", "", "", ""],
    ]
    assert b"Roux,b1,12.5,20,graded" in grades_csv(teams, record, "en")


def test_retyped_titles_get_moodles_spelling_back(listing):
    header, *rows = worksheet_rows(groups := fictional_class(1))
    listed = listing(download_names(groups), [[title.upper() for title in header], *rows])
    exported = moodle_export(listed.record, graded(listed), "fr").rows[0]
    assert [exported[index] for index in (0, 4, 6)] == [header[index] for index in (0, 5, 9)]


def test_a_missing_maximum_is_taken_from_the_other_rows_or_reported(listing):
    rows = worksheet_rows(groups := fictional_class(1), maximum=40)
    rows[1][6] = ""
    listed = listing(download_names(groups), rows)
    export = moodle_export(listed.record, graded(listed), "fr")
    assert ([row[4] for row in export.rows[1:]], export.warnings) == (["25", "25"], [])
    rows[2][6] = ""
    listed = listing(download_names(groups), rows)
    assert "marks are out of 20" in moodle_export(listed.record, graded(listed), "fr").warnings[-1]
    listed = listing(CANVAS, [row for row in GRADEBOOK if "Points" not in row[0]])
    assert (
        "marks are out of 20" in canvas_export(listed.record, graded(listed), "en", "tp3", None).warnings[-1]
    )


def test_a_task_that_needs_review_is_left_empty_in_grades_csv(listing):
    record = listing({"b1/tp.py": b""}).record
    content = grades_csv([summary("b1", 0, "needs_review", "needs_review")], record, "en")
    assert content.endswith(b"needs review,,,\r\n")
