"""Changes to a class whose marks may already have been sent."""

import zipfile

import pytest
from msgspec.structs import replace

from grader.cli.commands import grade
from grader.cohort.decisions.kinds import Cancellation
from grader.cohort.standing import Standing, final_result
from grader.labs.loading import load_assignment
from grader.model.result import CheckResult, Result, TaskResult
from grader.model.text import Text
from tests.grader.cohort import real
from tests.grader.cohort.marking import Semester, Tab, optigrade
from tests.grader.cohort.scripted import ScriptedRunner
from tests.grader.cohort.test_folder import snapshot

ONE, TWO = "Binôme 1", "Binôme 2"


@pytest.fixture
def sent(tmp_path, monkeypatch):
    """Everybody has 12, and knows it."""
    monkeypatch.setattr(grade, "LocalPool", lambda size: ScriptedRunner())
    sent = Semester(tmp_path)
    sent.names = [one.name for group in sent.groups for one in group.people]
    sent.regrade = lambda *more: optigrade("grade", sent.assignment, sent.hand_ins, "--out", sent.out, *more)[
        1
    ]
    sent.mark_all()
    sent.export()
    return sent


def test_a_dry_run_says_who_would_move_and_changes_nothing(sent):
    sent.resubmit(0, "# slope: failed")
    before = snapshot(sent.out)
    assert f"would move (1)\n  {ONE}: 12 → 8, the hand-in changed" in sent.regrade("--dry-run")
    assert "12 → 13" in sent.run("mark", TWO, "figures", "2", "--dry-run")
    assert snapshot(sent.out) == before


def test_a_dry_run_of_a_first_grading_makes_no_folder(sent):
    sent.out = sent.out.with_name("new")
    assert "No mark would move" in sent.regrade("--dry-run")
    assert not sent.out.exists()


@pytest.mark.parametrize("agree", ["grade", "export", "page"])
def test_a_sent_mark_is_lowered_only_after_a_yes(sent, tmp_path, agree):
    (course := tmp_path / "course.toml").write_text(
        'deadline = 2025-10-05\nlate.points_per_day = 2\nextensions."Binome 2" = 2025-10-09'
    )
    assert f"{ONE} keeps the exported mark of 12 until its lowering to 10" in sent.regrade("--course", course)
    assert set(sent.export().values()) == {"12"}
    assert "déjà communiquée est conservée" in sent.text(f"{ONE}/report.html")
    assert f"{ONE};12;" in sent.text("grades.csv")
    if agree == "grade":
        sent.regrade("--allow-lower")
    elif agree == "page":
        Tab(sent.out, ONE).submit("lowering")
    assert sent.export("--changes", *["--allow-lower"] * (agree == "export")) == dict.fromkeys(
        sent.names[:2], "10"
    )
    assert (sent.result(ONE)["score"], sent.doubts()) == (10, set())


def test_a_yes_covers_that_lowering_alone(sent):
    sent.run("mark", ONE, "figures", "0.5", "--allow-lower")
    assert "lowering to 11 " in sent.run("mark", ONE, "figures", "0")
    assert sent.result(ONE)["score"] == 11.5


def test_a_student_keeps_a_sent_mark_in_another_team_or_under_another_name(sent):
    sent.run("mark", TWO, "figures", "2")
    sent.export()
    sent.groups[1].people[0].name = "Maïa Autrenom"
    sent.download()
    sent.grade()
    sent.groups[0].people.append(sent.groups[1].people.pop())
    sent.download()
    sent.grade()
    sent.run("mark", TWO, "figures", "0")
    assert list(sent.export().values()) == ["12", "12", "13", "13"]


def test_a_sent_mark_does_not_turn_into_an_absence_unnoticed(sent, tmp_path):
    sent.groups[0].files = {}
    sent.download()
    assert "was sent a mark, but no longer has a hand-in" in sent.regrade()
    assert "no mean, since a mark is not final" in sent.run("gradebook", "--out", tmp_path / "book.csv")


def test_an_export_of_the_changes_holds_them_alone(sent):
    sent.run("mark", TWO, "figures", "2")
    assert sent.export("--changes") == dict.fromkeys(sent.names[2:], "13")
    assert sent.export("--changes") == dict.fromkeys(sent.names[2:], "13")
    assert "Nothing has changed" in sent.printed
    sent.run("mark", ONE, "figures", "1", "--comment", "Une remarque de plus")
    assert sent.export("--changes") == {}
    with zipfile.ZipFile(sent.out / "moodle" / "feedback.zip") as reports:
        assert [name.split("_")[0] for name in reports.namelist()] == [ONE]


def test_a_higher_grade_given_in_moodle_is_not_replaced_without_a_yes(sent):
    sent.groups[0].people[0].grade = "14,00"
    sent.download()
    sent.grade()
    assert list(sent.export()) == sent.names[1:]
    assert list(sent.export("--allow-lower")) == sent.names


def test_a_cancelled_check_is_granted_to_all_and_survives_a_regrade(graded):
    assert "b: 6 → 10" in optigrade("cancel", graded.out, "slope", "only", "--reason", "Énoncé ambigu")[1]
    graded.grade()
    assert [graded.result(team)["score"] for team in "abc"] == [10, 10, 4]
    assert "Énoncé ambigu" in graded.text("b/report.html")
    optigrade("cancel", graded.out, "slope", "only", "--undo")
    assert graded.result("b")["score"] == 6
    assert "did you mean `only`" in optigrade("cancel", graded.out, "slope", "onl", "--reason", "x")[1]


@pytest.mark.corpus
def test_the_checks_that_a_cancelled_one_blocked_are_made(tmp_path):
    """Weights: 2 for the steps, then 1 for the count and 3 for the root, which both wait for the steps."""
    ignores_the_cap = real.ROOT.replace("n < max_iter", "n < 50")
    sources = {"a": real.ROOT, "b": ignores_the_cap, "c": ignores_the_cap.replace("x, n\n", "x, n + 1\n")}
    lab, out = real.example_assignment(tmp_path / "lab"), tmp_path / "out"
    hand_ins = real.write_class(tmp_path / "class", sources)

    def sixths():
        tasks = [real.results(out)[team]["tasks"][0] for team in sources]
        return [round(6 * task["points"] / task["max_points"], 1) for task in tasks]

    assert optigrade("grade", lab, hand_ins, "--out", out, "--jobs", 1)[0] == 0
    assert sixths() == [6, 0, 0]
    assert optigrade("cancel", out, "newton_root", "takes_newton_steps", "--reason", "Ambigu")[0] == 0
    assert sixths() == [6, 6, 5]
    assert {result["status"] for result in real.results(out).values()} == {"graded"}
    assert "Ambigu" in (out / "b/report.html").read_text("utf-8")

    hand_ins.rename(tmp_path / "away")
    assert (
        "Not yet graded again: b, c"
        in optigrade("cancel", out, "newton_root", "takes_newton_steps", "--undo")[1]
    )
    assert "run optigrade grade again" in optigrade("gradebook", out, "--out", tmp_path / "all.csv")[1]
    (tmp_path / "away").rename(hand_ins)
    optigrade("grade", lab, hand_ins, "--out", out, "--jobs", 1)
    assert sixths() == [6, 0, 0]


def test_until_they_are_made_the_task_awaits_review(course):
    first = CheckResult(id="first", title=Text.same("First"), outcome="failed")
    checks = first, replace(first, id="second", outcome="blocked")
    task = TaskResult(id="slope", title=first.title, outcome="failed", checks=checks)
    computed = Result(assignment="small", title=first.title, team="a", status="graded", tasks=(task,))
    standing = Standing("a", (), None, cancelled=(Cancellation("slope", "first", "why"),))
    assert (
        final_result(computed, standing, load_assignment(course.assignment).scheme).status == "needs_review"
    )


def test_partners_get_different_marks_with_a_reason(sent):
    assert "--reason" in sent.run("adjust", sent.names[0], "+1", code=2)
    sent.run("adjust", "n'diaye eloise", "+1,5", "--reason", "A fait le bonus seule")
    sent.run("adjust", sent.names[1], "-2", "--reason", "Absent en séance", "--allow-lower")
    assert list(sent.export().values()) == ["13.5", "10", "12", "12"]
    assert "A fait le bonus seule" in sent.text(f"{ONE}/report.html")
    assert f"{sent.names[1]};{ONE};10;" in sent.text("grades.csv")
    Tab(sent.out, ONE).submit("partner", sent.names[1], points="", reason="")
    assert sent.export("--changes") == {sent.names[1]: "12"}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("Binôme 9", "figures", "1"), "unknown team"),
        ((ONE, "figure", "1"), "did you mean `figures`"),
        ((ONE, "figures", "2,5"), "from 0 to 2"),
        ((ONE, "figures", "nan"), "not a number"),
    ],
)
def test_a_bad_mark_from_a_script_changes_nothing(sent, arguments, words):
    before = snapshot(sent.out)
    assert words in sent.run("mark", *arguments, code=2)
    assert snapshot(sent.out) == before
