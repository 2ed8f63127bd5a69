import re
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from grader.labs.loading import load_assignment
from tests.grader.kit.kits import optigrade
from tests.grading import DESCENT, FORMULAS, edited

TP3 = load_assignment("tp3")
SOLUTION = TP3.solution()


@pytest.fixture(autouse=True)
def work(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    Path("tp.py").write_text(FORMULAS + DESCENT, "utf-8")
    return Path("tp.py")


def test_right_work_passes_without_its_bonus_and_leaves_the_folder_alone(work, capsys):
    work.write_text(SOLUTION.partition("def hybrid")[0], "utf-8")
    code, printed = optigrade(capsys, "check", "tp3", ".")
    assert code == 0
    assert re.search("points sur les vérifications cachées et 5 points", printed)
    assert list(Path().iterdir()) == [work]
    assert "<svg" in Path(unquote(printed.partition("file://")[2])).read_text("utf-8")


def test_a_wrong_solver_is_explained_in_every_format(work, capsys):
    work.write_text(FORMULAS + edited(DESCENT, ("-alpha", "alpha")), "utf-8")
    options = ["--task", "fixed_step", "--lang", "en", "--junit", "j.xml", "--summary", "s.md"]
    code, printed = optigrade(capsys, "check", "tp3", work, *options, "--html", "r.html")
    assert code == 1
    assert "tp.py" in printed
    assert "Newton's method 0" not in printed
    assert ElementTree.parse("j.xml").findall(".//failure")
    assert "fixed step" in Path("s.md").read_text("utf-8")
    # Its own files are neither refused nor read as part of the work.
    assert optigrade(capsys, "check", "tp3", ".", *options, "--html", "r.html") == (code, printed)


@pytest.mark.parametrize(("threshold", "expected"), [("0,5", 0), ("19", 1)])
def test_a_threshold_replaces_all_or_nothing(threshold, expected, capsys):
    code, printed = optigrade(capsys, "check", "tp3", "tp.py", "--fail-under", threshold)[:2]
    assert code == expected
    assert (f"en dessous du seuil --fail-under ({threshold})" in printed) == bool(expected)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("TP3 tp.py", "vouliez-vous dire « tp3 »"),
        ("inconnu tp.py", "installez le fichier .whl"),
        ("tp.py", "le nom du sujet, puis votre fichier"),
        ("tp.py tp3", "le nom du sujet, puis votre fichier"),
        ("tp3", "le nom du sujet, puis votre fichier"),
        ("tp3 tp.py --task grad_J", "vouliez-vous dire « gradient »"),
        ("tp3 absent.py", "absent.py : ce fichier ou dossier n'existe pas"),
        ("tp3 absent.py --lang en", "absent.py: no such file"),
        ("tp3 tp.py --task zz", "choisissez parmi objective,"),
        ("tp3 tp.py --task figures", "notée à la main"),
        ("tp3 tp.py --html tp.py", "n'a pas été écrit par optigrade"),
        ("tp3 . --junit tp.py", "n'a pas été écrit par optigrade"),
    ],
)
def test_bad_input_gets_one_line_and_loses_nothing(arguments, words, work, capsys):
    code, printed = optigrade(capsys, "check", *arguments.split())
    assert (code, words in printed) == (2, True), printed
    assert work.read_text("utf-8") == FORMULAS + DESCENT


def test_the_sandbox_can_start_before_numpy_loads():
    script = "import sys, grader.cli.commands.check; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_watching_checks_again_after_a_save(work):
    work.write_text(TP3.starter(), "utf-8")
    command = [sys.executable, "-m", "grader.cli", "check", "tp3", work, "--task", "objective", "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:

        def next_result():
            lines = []
            while (line := process.stdout.readline()) and "Ctrl+C" not in line:
                lines.append(line)
            return "".join(lines)

        try:
            assert "· La fonction J" in next_result()
            work.unlink()
            work.write_text(FORMULAS, "utf-8")
            assert "✓ La fonction J" in next_result()
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 0
        finally:
            process.kill()
