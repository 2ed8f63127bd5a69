import csv
import io
from datetime import datetime

import pytest

from grader.errors import InputError
from grader.lms.roster import parse_roster, read_roster
from tests.grader.lms.moodle import fictional_class, worksheet_rows

GROUPS = fictional_class(3)
ROWS = worksheet_rows(GROUPS)
STUDENTS = [(one.name, str(one.number), group.name) for group in GROUPS for one in group.people]


def text_of(rows, separator=","):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    return text.getvalue()


def students(content):
    return [(one.name, one.number, one.group) for one in parse_roster("liste.csv", content).students]


SAVED = {
    "as downloaded": text_of(ROWS).encode("utf-8-sig"),
    "French Excel": text_of(ROWS, ";").encode("cp1252"),
    "Macintosh": text_of(ROWS, ";").replace("\r\n", "\r").encode("mac_roman"),
    "Unicode text": text_of(ROWS, "\t").encode("utf-16"),
    "title and blanks": text_of(
        [["Notes du TP, 2025", "", ""], [], *([*row, ""] for row in ROWS), [""] * 12], ";"
    ).encode(),
    "sep line": ("sep=;\n" + text_of(ROWS, ";")).encode(),
    "one column": text_of([[line] for line in text_of(ROWS).splitlines()], ";").encode("cp1252"),
    "opened as Windows-1252": text_of(ROWS).encode("utf-8-sig").decode("cp1252").encode("utf-8-sig"),
    "two exports pasted": text_of(ROWS[:3] + ROWS).encode(),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_worksheet_as_people_save_it(how):
    assert students(SAVED[how]) == STUDENTS


def test_a_workbook_with_a_cover_sheet_a_title_and_typed_cells():
    from openpyxl import Workbook

    book = Workbook()
    book.active.append(["Mode d'emploi"])
    sheet = book.create_sheet()
    for row in (
        ["Promotion 2025"],
        [],
        ["Nom", "Binôme", "Rendu le"],
        ["Zoé Roux", 7.0, datetime(2025, 3, 4, 5, 6)],
    ):
        sheet.append(row)
    book.save(content := io.BytesIO())
    [student] = parse_roster("liste.xlsx", content.getvalue()).students
    assert (student.name, student.group, student.submitted) == ("Zoé Roux", "7", "2025-03-04 05:06:00")


@pytest.mark.parametrize(
    "text",
    [
        "name,team\nZoé Roux,b1\nLéo Roy,b1",
        "NOM;PRENOM;Groupe;Binôme\nRoux;Zoé;TD1;b1\nRoy;Léo;TD1;b1",
        "Équipe;Étudiant 1;Étudiant 2\nb1;Zoé Roux;Léo Roy",
        "Binôme;Nom 1;Prénom 1;Nom 2;Prénom 2\nb1;Roux;Zoé;Roy;Léo",
        "team,members\nb1,Zoé Roux & Léo Roy",
        "Zoé Roux;b1\nLéo Roy;b1",
        ' Nom , Équipe \n Zoé  Roux , "b1"\nLéo\u00a0Roy,b1\n,',
    ],
)
def test_plain_lists(text):
    assert students(text.encode()) == [("Zoé Roux", "", "b1"), ("Léo Roy", "", "b1")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no header row"),
        (b"a,b,c\n1,2,3", "no header row"),
        (b"name,team\n", "no student"),
        (b'name,team\nA B,1\n"C D,2\nE F,3', "line 3: a quotation mark"),
        (b"name,team\nRoux, Zoe,1", "line 2: 3 cells"),
        (b"\xd0\xcf\x11\xe0" + bytes(100) + b"Workbook", "not a CSV, .xlsx or .ods"),
        (b"PK\x03\x04", "not a readable .xlsx"),
        (b"name\n" + b"a\n" * 300_000, "more than 20000 rows"),
        (b"Identifier,Full name\nParticipant 1,A\n2,B", "line 3.*not a Moodle identifier"),
        (b"Identifier,Full name\nParticipant 1,A\nParticipant 1,B", "lines 2 and 3"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_roster_is_named_with_the_cause(content, cause):
    with pytest.raises(InputError, match=f"^liste.csv.*{cause}"):
        students(content)


def test_a_missing_roster(tmp_path):
    with pytest.raises(InputError, match=r"absent\.csv: No such file"):
        read_roster(tmp_path / "absent.csv")
