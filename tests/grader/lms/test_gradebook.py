import openpyxl
import pytest

from tests.grader.cohort.marking import optigrade
from tests.grader.cohort.scripted import Course
from tests.grader.lms.moodle import read_csv, write_csv

HEADER = ["Nom", "Courriel", "Numéro étudiant", "Binôme"]
FIRST = [
    ["Zoé Roux", "zr@example.org", "007", "a"],
    ["Léo Roy", "lr1@example.org", "11", "a"],
    ["Léo Roy", "lr2@example.org", "12", "b"],
    ["=Inès Rey", "ir@example.org", "13", "c"],
]
SECOND = [
    ["ROUX-MARTIN Zoé", "ZR@example.org", "", "y"],
    ["Léo Roy", "lr2@example.org", "12", "x"],
    ["Léo Roy", "lr1@example.org", "11", "z"],
    ["Rey =Inès", "", "", "x"],
]


def lab(root, name, rows, **teams):
    """Marked out of 15: 15 for a right hand-in, 9 for one whose descent fails."""
    (root / name).mkdir()
    course = Course(root / name, **teams)
    course.weigh(name=name)
    course.grade(roster=write_csv(root / name / "list.csv", [HEADER, *rows]))
    for team in teams:
        course.mark(team, "figures", 2)
        course.mark(team, "analysis", 3)
    return course


@pytest.fixture
def labs(tmp_path):
    return (
        lab(tmp_path, "tp1", FIRST, a="", b="# descent: failed"),
        lab(tmp_path, "tp2", SECOND, x="", y="# descent: failed"),
    )


def book(labs, path, *options):
    code, printed = optigrade("gradebook", *(one.out for one in labs), "--out", path, *options)
    assert code == 0, printed
    return printed


def test_students_are_followed_through_new_teams_new_spellings_and_absences(labs, tmp_path):
    assert optigrade("adjust", labs[0].out, "Rey Inès", "excused", "--reason", "Certificat")[0] == 0
    book(labs, tmp_path / "book.csv", "--weight", "1", "--weight", "3")
    assert [list(row.values()) for row in read_csv(tmp_path / "book.csv", ";")] == [
        ["Léo Roy", "lr1@example.org", "11", "20", "0", "5", "tp2 (absent)", "a", ""],
        ["Léo Roy", "lr2@example.org", "12", "12", "20", "18", "", "b", "x"],
        ["Rey =Inès", "ir@example.org", "13", "", "20", "20", "tp1 (absence excusée)", "", "x"],
        ["ROUX-MARTIN Zoé", "ZR@example.org", "007", "20", "12", "14", "", "a", "y"],
    ]
    book(labs[:1], tmp_path / "book.xlsx", "--out-of", "100")
    first, *_, last = openpyxl.load_workbook(tmp_path / "book.xlsx").active.iter_rows(min_row=2)
    assert (first[0].value, first[0].data_type) == ("=Inès Rey", "s")
    assert [cell.value for cell in last[2:5]] == ["007", 100, 100]


def test_a_mark_that_is_not_final_gives_no_mean(labs, tmp_path):
    labs[1].mark("y", "analysis", None)
    assert "not final" in book(labs, tmp_path / "book.csv", "--lang", "en")
    assert read_csv(tmp_path / "book.csv")[-1]["Mean / 20"] == ""
    book(labs, tmp_path / "book.csv", "--lang", "en", "--allow-pending")
    assert read_csv(tmp_path / "book.csv")[-1]["Mean / 20"] == "14"
    for options in (["--weight", "1"], ["--weight", "0", "--weight", "1"], ["--out", tmp_path / "book.txt"]):
        assert optigrade("gradebook", labs[0].out, labs[1].out, "--out", tmp_path / "b.csv", *options)[0] == 2
    assert "several students" in optigrade("adjust", labs[0].out, "Léo Roy", "1", "--reason", "x")[1]
