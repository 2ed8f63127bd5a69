import subprocess
import sys
from xml.etree import ElementTree

import pytest

from grader.cli.app import run
from grader.cli.commands import grade
from grader.cohort.graded import GradedClass
from tests.grader.cohort.scripted import Course, ScriptedRunner


@pytest.fixture
def course(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(grade, "LocalPool", lambda size: ScriptedRunner())
    monkeypatch.chdir(tmp_path)
    course = Course(tmp_path, a="", b="# slope: failed", c="# descent: needs_review")

    def command(*arguments):
        with pytest.raises(SystemExit) as ended:
            run(list(arguments))
        course.printed, course.errors = capsys.readouterr()
        return ended.value.code

    course.command = command
    course.run = lambda *options: command("grade", "small", "class", "--out", "out", *options)
    return course


def test_the_closing_summary_says_who_needs_attention_and_what_to_open(course):
    assert course.run() == 0
    assert "3 teams graded." in course.printed
    assert "Need your review (1)\n  c: descent" in course.printed
    assert "index.html\nThen mark by hand: optigrade review out\n" in course.printed
    assert "weaker" not in course.printed
    course.hand_in("b", "")
    course.run()
    assert "(2 from the cache)" in course.printed
    assert "b: 6 → 10, the hand-in changed" in course.printed


def test_a_weaker_sandbox_is_warned_of(course, monkeypatch):
    monkeypatch.setattr(GradedClass, "protections", lambda _: {"process", "time"})
    course.run()
    assert "sandbox is weaker" in course.printed


@pytest.mark.parametrize(("bar", "code"), [("4", 0), ("4,01", 1), ("nan", 2), ("-1", 2)])
def test_fail_under_looks_at_the_lowest_mark(course, bar, code):
    assert course.run("--fail-under", bar) == code


def test_our_fault_outranks_a_low_mark(course):
    course.hand_in("a", "# slope: grader_error")
    assert course.run("--fail-under", "20") == 3
    assert "a: a check of slope broke" in course.printed
    assert course.result("a")["score"] == 10


def test_ci_files_are_written_from_the_cache_too(course, tmp_path):
    course.run()
    assert course.run("--junit", "ci/junit.xml", "--summary", "ci/summary.md") == 0
    assert len(ElementTree.parse(tmp_path / "ci" / "junit.xml").findall(".//failure")) >= 1
    assert "Petit TP" in (tmp_path / "ci" / "summary.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("grade small nowhere --out out", "nowhere"),
        ("grade small empty --out out", "empty"),
        ("grade tp99 class --out out", "unknown assignment"),
        ("grade small class --out out --roster absent.csv", "absent.csv"),
        ("grade small class --out out --course absent.toml", "absent.toml"),
        ("grade small class --out file", "cannot be the output folder"),
        ("grade small class --out file/out", "cannot be the output folder"),
        ("grade small class/a --out class", "mix with the hand-ins"),
        ("grade small class --out out --jobs 2 --scheduler tcp://127.0.0.1:1", "--jobs"),
        ("review empty", "holds no results"),
        ("review nowhere", "holds no results"),
    ],
)
def test_bad_input_gets_one_line_and_makes_nothing(course, tmp_path, arguments, words):
    (tmp_path / "empty").mkdir()
    (tmp_path / "file").touch()
    before = sorted(tmp_path.rglob("*"))
    assert course.command(*arguments.split()) == 2
    assert words in course.errors
    assert course.errors.count("\n") == 1
    assert sorted(tmp_path.rglob("*")) == before


def test_a_regrade_with_nothing_to_do_loads_no_numpy(course):
    course.run()
    script = (
        "import atexit, sys; from grader.cli import main\n"
        "atexit.register(lambda: print('numpy' in sys.modules)); main()"
    )
    arguments = [sys.executable, "-c", script, "grade", "small", "class", "--out", "out"]
    assert subprocess.run(arguments, capture_output=True, check=True).stdout.split()[-1] == b"False"
