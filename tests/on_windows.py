"""A term's commands, in folders with accents and spaces. `.ci/windows` runs this on a Windows Python.

on_windows.py GRADES [STEP...], where GRADES is the demo's grades.csv as Linux wrote it.
"""

import csv
import html
import io
import json
import os
import re
import subprocess
import sys
import tempfile
import urllib.parse
import urllib.request
import zipfile
from pathlib import Path

import nbformat
import py7zr
from nbclient import NotebookClient

from grader.judging.checkbook import open_checkbook
from grader.labs.loading import load_assignment
from grader.tools.kit.trial import solution_of

COMMAND = [sys.executable, "-m", "optigrade"]
LAB = load_assignment("tp3")
NAMES = ["Éloïse Le Cœur", "Noé N'Diaye", "Łukasz Brûlé"]


def optigrade(*arguments, code=0):
    done = subprocess.run([*COMMAND, *arguments], stdin=subprocess.DEVNULL, capture_output=True, check=False)
    printed = (done.stdout + done.stderr).decode("cp1252", "replace")
    assert (done.returncode, "Traceback" in printed) == (code, False), printed
    return printed


def rows(path):
    text = Path(path).read_text("utf-8-sig")
    return list(csv.reader(io.StringIO(text), delimiter=max(";,", key=text.partition("\n")[0].count)))


def demo():
    optigrade("demo", "--out", "démo 1")
    assert rows("démo 1/grades.csv") == rows(sys.argv[1])


def kit():
    optigrade("kit", "tp3", "--out", "kit élèves")
    Path("reference.py").write_text("mine = True")
    Path("mon devoir é.py").write_text(solution_of(open_checkbook(LAB)), "cp1252", "replace")
    optigrade("check", "tp3", "kit élèves/tp3.ipynb", code=1)
    optigrade("check", "tp3", "mon devoir é.py", "--html", "rapport é.html", "--junit", "tests é.xml")
    assert "<svg" in Path("rapport é.html").read_text("utf-8")


def notebook():
    optigrade("kit", "tp3", "--out", "kit élèves")
    work = nbformat.read("kit élèves/tp3.ipynb", 4)
    answer = [solution_of(open_checkbook(LAB)), 'check("tp3", "newton")']
    work.cells[3:-1] = map(nbformat.v4.new_code_cell, answer)
    nbformat.write(work, "TP élève (1).ipynb")
    NotebookClient(work, timeout=900, startup_timeout=300).execute()
    one, whole = (cell.outputs[0].data["text/plain"] for cell in work.cells[-2:])
    assert (one.count("✓"), whole.count("✓")) == (1, len(LAB.manifest.automatic)), (one, whole)


def grade():
    solution = solution_of(open_checkbook(LAB))
    with py7zr.SevenZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr(solution, "dossier é/tp3.py")
    files = [
        ("devoir é.py", solution),
        ("rendu.7z", packed.getvalue()),
        ("aux.py", "while True: pass\n" + solution),
    ]
    lines = [
        "Identifiant,Nom complet,Statut,Note,Note maximale,"
        "Dernière modification (note),Feedback par commentaires"
    ]
    with zipfile.ZipFile("téléchargement (1).zip", "w") as download:
        for number, (student, (name, content)) in enumerate(zip(NAMES, files, strict=True), 100):
            download.writestr(f"{student}_{number}_assignsubmission_file/{name}", content)
            lines.append(f'Participant{number},{student},Remis pour évaluation,,"20,00",-,')
    Path("liste élèves.csv").write_text("\n".join(lines), "utf-8-sig")
    for _ in range(2):  # the second time, from the cache and over the first
        optigrade(
            "grade", "tp3", "téléchargement (1).zip", "--roster", "liste élèves.csv", "--out", "notes é"
        )
    header, *marks = rows("notes é/grades.csv")
    assert sorted(row[0] for row in marks) == sorted(NAMES)
    assert len({row[header.index("Note")] for row in marks}) == 1, marks


def review():
    command = [*COMMAND, "review", "notes é", "--no-browser"]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as server:
        try:
            address = re.search(rb"http://127\S+", server.stdout.readline())[0].decode()
            ask = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
            page = ask(f"{address}teams/{urllib.parse.quote(NAMES[0])}").read().decode()
            seen, base = re.search(
                r'data-task="figures"\s+data-seen="(\w+)" data-base="(.*?)"', page
            ).groups()
            change = {
                "team": NAMES[0],
                "task": "figures",
                "seen": seen,
                "points": "1,5",
                "comment": "Très bien",
            }
            body = json.dumps([change | {"base": json.loads(html.unescape(base))}]).encode()
            ask(urllib.request.Request(f"{address}marks", body, {"Content-Type": "application/json"}))
            assert "Très bien" in Path("notes é/marks.json").read_text("utf-8")
        finally:
            server.kill()


def export():
    optigrade("mark", "notes é", NAMES[2], "analysis", "1", "--comment", "À préciser")
    optigrade("export", "moodle", "notes é", "--allow-pending")
    sheet = "notes é/moodle/worksheet.csv"
    assert [(row[1], bool(row[3])) for row in rows(sheet)[1:]] == [(name, True) for name in NAMES]
    (feedback,) = Path("notes é/moodle").glob("*.zip")
    assert len(zipfile.ZipFile(feedback).namelist()) >= len(NAMES)


if __name__ == "__main__":
    folder = Path(tempfile.mkdtemp(prefix="Cours d'été "))
    os.chdir(folder)
    for variable, name in {"TEMP": "Données temporaires", "LOCALAPPDATA": "Données d'Éloïse"}.items():
        (folder / name).mkdir()
        os.environ[variable] = str(folder / name)
    os.environ["TMP"] = os.environ["TEMP"]
    for step in (demo, kit, notebook, grade, review, export):
        if step.__name__ in sys.argv[2:] or not sys.argv[2:]:
            step()
            print(f"{step.__name__}: as on Linux", flush=True)
