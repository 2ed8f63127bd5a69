"""One evening with a fictional French class of 30 pairs, from Moodle's download to the marks sent back."""

import json
import re
import zipfile
from datetime import datetime
from pathlib import Path

import jsonschema
import pytest

from grader.cohort.opening import open_class
from grader.frontends.publishing import pages
from tests.grader.cohort import real
from tests.grader.cohort.marking import Tab
from tests.grader.lms.moodle import fictional_class, read_csv, write_download, write_worksheet

pytestmark = pytest.mark.corpus

SCHEMA = Path(__file__).parents[3] / "docs" / "result.schema.json"
COURSE = """
deadline = 2025-10-06 18:00:00
late.points_per_day = 2
extensions."Binôme 6" = 2025-10-09
"""
# Worth 1 + 1 + 5 of the 20 points.
CORRECT = """
import numpy as np

def J(X):
    x, y = X
    return x**2 + 1.5 * y**2 - 5 * np.sin(2 * x + y) + 5 * np.sin(x - y)

def gradient(X):
    x, y = X
    a, b = np.cos(2 * x + y), np.cos(x - y)
    return np.array([2 * x - 10 * a + 5 * b, 3 * y - 5 * a - 5 * b])

def descente(J, gradient, X0, alpha, eps, nmax):
    X = np.array(X0, dtype=float)
    chemin, n, dX = [X], 0, np.inf
    while dX > eps and n < nmax:
        suivant = X - alpha * gradient(X)
        dX = np.linalg.norm(suivant - X)
        X, n = suivant, n + 1
        chemin.append(X)
    return X, n, bool(dX <= eps), np.array(chemin)
"""
CLIMBS = CORRECT.replace("X - alpha", "X + alpha")
ABSENT, LATE, EXTENDED, CLIMBER, PAPER_ONLY = (3, 4), 5, 6, 7, 8


def the_class():
    groups = dict(enumerate(fictional_class(30), 1))
    for number, group in groups.items():
        # Two versions only, so that the cache keeps the test short.
        group.files = {} if number in ABSENT else {"TP3 é.py": f"# v{number % 2}{CORRECT}".encode()}
    groups[LATE].submitted = groups[EXTENDED].submitted = datetime(2025, 10, 7, 9, 0)
    groups[CLIMBER].files = {"tp3.py": CLIMBS.encode("cp1252")}
    groups[PAPER_ONLY].files = {"rapport.pdf": b"%PDF-1.4\n%%EOF\n"}
    groups[1].people[0].comment = "Vu en séance."
    return groups


def mark(out, number, task, points, comment=""):
    answer = Tab(out, f"Binôme {number}").change(task, points=points, comment=comment)
    assert "saved" in answer, answer


def mark_like_team_2(out, numbers):
    """At one stroke: through the page, each mark would draw the dashboard again."""
    with open_class(out, pages()) as graded:
        for number in numbers:
            for given in graded.decided.marks("Binôme 2").values():
                graded.decided.decide(f"Binôme {number}", given, "Alice")
        graded.save()


def test_the_whole_evening(tmp_path):
    groups, out = the_class(), tmp_path / "résultats"
    download = write_download(tmp_path / "TP3.zip", groups.values())
    worksheet = write_worksheet(tmp_path / "Notes.csv", groups.values())
    (tmp_path / "cours.toml").write_text(COURSE, encoding="utf-8")
    grade = [
        "grade",
        "tp3",
        download,
        "--roster",
        worksheet,
        "--course",
        tmp_path / "cours.toml",
        "--out",
        out,
    ]

    first = real.optigrade(*grade)
    assert first.returncode == 0, first.stdout + first.stderr
    assert "28 teams graded" in first.stdout
    assert "Late: 1 team, 1 with a penalty." in first.stdout
    assert "When the marks are final: optigrade export" in first.stdout
    assert f"Need your review (1)\n  Binôme {PAPER_ONLY}" in first.stdout
    assert groups[ABSENT[0]].people[0].name in first.stdout
    climber = real.results(out)[f"Binôme {CLIMBER}"]
    assert any("ascent-sign" in task["diagnoses"] for task in climber["tasks"])
    jsonschema.Draft202012Validator(json.loads(SCHEMA.read_bytes())).validate(climber)

    refused = real.optigrade("export", "moodle", out)
    assert (refused.returncode, (out / "moodle").exists()) == (2, False)

    on_the_page = {2, LATE, CLIMBER, PAPER_ONLY}
    for number in on_the_page:
        mark(out, number, "figures", "1,5", "Nommez les axes.")
        mark(out, number, "analysis", "2")
    mark_like_team_2(out, groups.keys() - on_the_page - set(ABSENT))
    for task in real.results(out)[f"Binôme {PAPER_ONLY}"]["tasks"]:
        if not task["manual"]:
            mark(out, PAPER_ONLY, task["id"], "1" if task["id"] == "gradient" else "0", "Lu dans le PDF.")

    groups[CLIMBER].files = {"tp3.py": CORRECT.encode()}
    write_download(download, groups.values())
    second = real.optigrade(*grade)
    assert re.search(
        rf"Marks that moved \(1\)\n  Binôme {CLIMBER}: \S+ → 10.5, the hand-in changed", second.stdout
    )
    assert f"Binôme {CLIMBER}: figures" in second.stdout
    mark(out, CLIMBER, "figures", "2")
    mark(out, CLIMBER, "analysis", "2")

    exported = real.optigrade("export", "moodle", out, LC_ALL="C", PYTHONUTF8="0")  # an ASCII locale
    assert exported.returncode == 0, exported.stderr
    special = {LATE: "8.5", CLIMBER: "11", PAPER_ONLY: "4.5"} | dict.fromkeys(ABSENT, "")
    expected = {one.name: special.get(n, "10.5") for n, group in groups.items() for one in group.people}
    rows = read_csv(out / "moodle" / "worksheet.csv")
    assert {row["Nom complet"]: row["Note"] for row in rows} == {
        one: mark for one, mark in expected.items() if mark
    }
    assert "Feedback par commentaires" not in rows[0]
    assert {
        row["Nom"]: row["Note"].replace(",", ".") for row in read_csv(out / "grades.csv", ";")
    } == expected
    with zipfile.ZipFile(out / "moodle" / "feedback.zip") as feedback:
        assert len(feedback.namelist()) == 28
        report = feedback.read(next(name for name in feedback.namelist() if "_902_" in name)).decode()
    assert "Nommez les axes." in report
    assert set(re.findall(r"Binôme \d+", report)) == {"Binôme 2"}

    forgetful = real.optigrade("grade", "tp3", download, "--roster", worksheet, "--out", out)
    assert "`--course` was not given" in forgetful.stdout
    assert real.results(out)[f"Binôme {LATE}"]["lateness"]["penalty"] == 2
