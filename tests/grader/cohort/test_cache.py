import dataclasses
import shutil

import pytest

from grader.cohort import grading, versions
from tests.grader.cohort.scripted import ScriptedRunner


def test_a_first_run_writes_the_class(course):
    assert course.grade() == ["a", "b", "c"]
    assert [course.result(team)["score"] for team in "abc"] == [10, 6, 4]
    assert [course.result(team)["status"] for team in "abc"] == ["graded", "graded", "needs_review"]
    assert 'href="b/report.html"' in course.text("index.html")
    assert ";b;6;15;" in course.text("grades.csv")


def test_an_unchanged_class_needs_no_job(graded):
    graded.grade()
    assert graded.runner.jobs == 0
    assert graded.overview.moved == ()


def test_only_a_changed_hand_in_is_run_and_its_move_is_explained(graded):
    graded.hand_in("b", "")
    assert graded.grade() == ["b"]
    (move,) = graded.overview.moved
    assert (move.team, move.before, move.after) == ("b", 6, 10)
    assert move.why.en == "the hand-in changed (`slope` 0 → 4)"


def test_new_weights_run_no_code(graded):
    graded.weigh(slope=5)
    assert graded.grade() == []
    assert (graded.result("a")["score"], graded.result("a")["max_score"]) == (11, 16)
    assert [move.team for move in graded.overview.moved] == ["a", "c"]
    assert "weights" in graded.overview.moved[0].why.en


def test_a_new_language_runs_no_code_and_is_remembered(graded):
    assert 'lang="fr"' in graded.text("a/report.html")
    assert graded.grade(language="en") == []
    graded.grade()
    assert 'lang="en"' in graded.text("a/report.html")


def test_another_secret_grades_again_and_says_so(graded, monkeypatch):
    monkeypatch.setenv("OPTIGRADE_SECRET", "tarte aux prunes")
    assert graded.grade() == ["a", "b", "c"]
    assert "secret-changed" in graded.remarks()
    assert not any(
        b"tarte aux prunes" in path.read_bytes() for path in graded.out.rglob("*") if path.is_file()
    )


def test_a_changed_assignment_grades_again(graded):
    with (graded.assignment / "solution.py").open("a") as solution:
        solution.write("STEP = 2\n")
    assert graded.grade() == ["a", "b", "c"]


def test_another_numpy_grades_again(graded, monkeypatch):
    monkeypatch.setattr(grading, "engine_versions", lambda: versions.engine_versions() | {"numpy": "99"})
    assert graded.grade() == ["a", "b", "c"]


def test_an_edit_to_the_source_changes_its_digest(tmp_path, monkeypatch):
    (tmp_path / "edited_package").mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    digests = []
    for source in (b"x = 1\n", b"x = 1\r\n", b"x = 2\n"):
        (tmp_path / "edited_package" / "__init__.py").write_bytes(source)
        digests.append(versions.source_digest.__wrapped__("edited_package"))
    assert digests[0] == digests[1] != digests[2]


def test_a_binding_regrades_its_team_alone(graded):
    with (graded.out / "bindings.toml").open("a") as bindings:
        bindings.write('[teams.c.descent]\nfunction = "go"\n[teams.z.descent]\nabsent = true\n')
    assert graded.grade() == ["c"]
    assert graded.result("c")["status"] == "graded"
    assert "binding" in graded.overview.moved[0].why.en
    assert graded.remarks()["unused-bindings"].endswith(": z.")


@pytest.mark.parametrize("orders", ["# slope: grader_error", "# notice: out-of-time", "# judge: raises"])
def test_a_doubtful_result_is_never_reused(course, orders):
    course.hand_in("b", orders)
    course.grade()
    assert course.grade() == ["b"]


def test_a_judge_that_raises_stops_nobody_else(course):
    course.hand_in("b", "# judge: raises")
    course.grade()
    assert [course.result(team)["status"] for team in "abc"] == ["graded", "grader_error", "needs_review"]
    assert "ZeroDivisionError" in course.result("b")["staff_note"]
    assert "ZeroDivisionError" not in course.text("b/report.html")


def test_the_cache_goes_by_content_not_by_name(graded):
    shutil.copytree(graded.hand_ins / "b", graded.hand_ins / "d")
    assert graded.grade() == []
    assert (graded.result("d")["team"], graded.result("d")["score"]) == ("d", 6)


def test_the_same_files_get_the_same_mark_even_if_their_code_is_random(course):
    class SideBySide(ScriptedRunner):
        def run(self, setup, jobs):
            *others, last = jobs
            lucky = dataclasses.replace(last, work=others[0].work)
            return super().run(setup, [*others, lucky])

    shutil.copytree(course.hand_ins / "b", course.hand_ins / "d")
    course.grade(SideBySide())
    assert course.result("b")["score"] == course.result("d")["score"] == 6


def test_a_damaged_cache_is_made_again(graded):
    for entry in (graded.out / ".optigrade" / "cache").iterdir():
        entry.write_bytes(entry.read_bytes().replace(b"failed", b"passed")[:-1] + b"?")
    assert graded.grade() == ["a", "b", "c"]
    assert graded.result("b")["score"] == 6


def test_files_removed_or_edited_come_back_with_no_code_run(graded):
    (graded.out / "a" / "report.html").unlink()
    (graded.out / "b" / "result.json").write_text('{"score": 20}')
    (graded.out / "index.html").write_text("spoilt")
    assert graded.grade() == []
    assert "Petit TP" in graded.text("index.html")
    assert "Petit TP" in graded.text("a/report.html")
    assert graded.result("b")["score"] == 6


def test_the_cache_does_not_grow_with_each_regrade(graded):
    for version in range(3):
        graded.hand_in("a", f"version = {version}")
        graded.grade()
    assert len(list((graded.out / ".optigrade" / "cache").iterdir())) == 3
