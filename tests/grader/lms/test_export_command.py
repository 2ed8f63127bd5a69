import zipfile

import pytest

from grader.cli.app import run
from tests.grader.cohort.scripted import Course
from tests.grader.intake.hand_ins import write_all
from tests.grader.lms.moodle import download_names, fictional_class, read_csv, write_csv, write_worksheet


@pytest.fixture
def export(capsys):
    def run_it(*arguments):
        with pytest.raises(SystemExit) as stop:
            run(["export", *map(str, arguments)])
        return stop.value.code, *capsys.readouterr()

    return run_it


def test_moodle(tmp_path, export):
    course, groups = Course(tmp_path), fictional_class(2)
    groups[1].files = {}
    write_all(course.hand_ins, download_names(groups))
    course.grade(roster=write_worksheet(tmp_path / "notes.csv", groups, maximum=30))
    sheet, feedback = course.out / "moodle/worksheet.csv", course.out / "moodle/feedback.zip"

    code, _, error = export("moodle", course.out)
    assert (code, sheet.exists()) == (2, False)
    assert "manual marks pending: Binôme 1" in error

    code, _, error = export("moodle", course.out, "--allow-pending")
    assert (code, [row["Note"] for row in read_csv(sheet)]) == (0, ["20", "20"])
    assert "exported as they stand" in error

    course.mark("Binôme 1", "figures", 1.25)
    course.mark("Binôme 1", "analysis", 3)
    code, output, error = export("moodle", course.out)
    assert (code, error, [row["Note"] for row in read_csv(sheet)]) == (0, "", ["28.5", "28.5"])
    assert output.index(str(sheet)) < output.index(str(feedback))
    with zipfile.ZipFile(feedback) as archive:
        reports = {name: archive.read(name) for name in archive.namelist()}
    report = (course.out / "Binôme 1/report.html").read_bytes()
    assert reports == {"Binôme 1_901_assignsubmission_file_correction.html": report}


def test_canvas(tmp_path, export):
    course = Course(tmp_path)
    write_all(course.hand_ins, {"rouxzoé_71_9001_tp.py": b"x = 1"})
    rows = [["Student", "ID", "Section", "Gradient (12)"], ["Roux, Zoé", "71", "L3", ""]]
    course.grade(roster=write_csv(tmp_path / "gradebook.csv", rows))
    assert export("canvas", course.out, "--allow-pending")[0] == 0
    assert [row["Gradient (12)"] for row in read_csv(course.out / "canvas/gradebook.csv")] == ["10"]
    code, _, error = export("moodle", course.out, "--allow-pending")
    assert code == 2
    assert "gradebook.csv is not Moodle's grading worksheet" in error


def test_a_folder_with_no_results(tmp_path, export):
    code, _, error = export("moodle", tmp_path)
    assert (code, error.count("\n"), list(tmp_path.iterdir())) == (2, 1, [])
