import errno
import json
import os
import shutil

import pytest

from grader import whole_files
from grader.cohort import folder
from grader.errors import InputError
from grader.frontends.publishing import finished_class


def snapshot(out):
    return {path: path.read_bytes() for path in out.rglob("*") if path.is_file() and path.name != "lock"}


def test_an_interrupted_run_resumes(course):
    course.interrupt(after=2)
    with pytest.raises(InputError, match="has not finished"), finished_class(course.out):
        pass
    assert course.grade() == ["c"]


def test_moves_are_told_even_across_an_interruption(graded):
    graded.hand_in("a", "# slope: failed")
    graded.hand_in("b", "")
    graded.interrupt(after=1)
    graded.grade()
    assert [(move.team, move.after) for move in graded.overview.moved] == [("a", 6), ("b", 10)]


def test_going_back_after_an_interruption_restores_the_mark(graded):
    graded.weigh(slope=1)
    graded.interrupt(after=1)
    graded.weigh()
    graded.grade()
    assert graded.result("a")["score"] == 10


@pytest.mark.parametrize("writes", range(15))
def test_a_full_disk_at_any_write_leaves_whole_files_and_resumes(course, monkeypatch, writes):
    allowed = iter(range(writes))

    def open_on_a_small_disk(path, *arguments, **options):
        file = open(path, *arguments, **options)  # noqa: SIM115
        if next(allowed, None) is None:
            with file:
                file.write(b'{"for')
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return file

    with monkeypatch.context() as patch:
        patch.setattr(whole_files, "open", open_on_a_small_disk, raising=False)
        with pytest.raises(OSError, match="No space left") as caught:
            course.grade()
    assert str(course.out) in caught.value.filename
    assert b'{"for' not in snapshot(course.out).values()
    course.grade()
    assert [course.result(team)["score"] for team in "abc"] == [10, 6, 4]


def test_a_second_run_is_refused_while_the_first_holds_the_folder(graded, monkeypatch):
    monkeypatch.setattr(folder, "LOCK_SECONDS", 0.05)
    graded.hand_in("b", "")
    before = snapshot(graded.out)
    with finished_class(graded.out), pytest.raises(InputError, match="another optigrade is writing"):
        graded.grade()
    assert snapshot(graded.out) == before


@pytest.mark.parametrize("keeps_its_state", [True, False])
def test_another_assignment_is_refused(graded, keeps_its_state):
    if not keeps_its_state:
        shutil.rmtree(graded.out / ".optigrade")
    before = snapshot(graded.out)
    graded.weigh(name="other")
    with pytest.raises(InputError, match="holds results for small, not other"):
        graded.grade()
    assert snapshot(graded.out) == before


def test_someone_elses_index_is_not_overwritten(course):
    course.out.mkdir()
    (course.out / "index.html").write_text("my home page")
    with pytest.raises(InputError, match="not written by optigrade"):
        course.grade()
    assert [path.name for path in course.out.iterdir()] == ["index.html"]


def test_results_do_not_go_among_the_hand_ins(course):
    course.out = course.hand_ins
    with pytest.raises(InputError):
        course.grade()
    assert not list(course.hand_ins.rglob("*.html"))


def test_a_folder_beside_the_hand_ins_is_not_taken_for_a_team(course):
    course.out = course.hand_ins / "results"
    course.grade()
    assert course.grade() == []
    assert [team.team for team in course.overview.teams] == ["a", "b", "c"]


@pytest.mark.parametrize("name", [".optigrade/state.json", "marks.json"])
@pytest.mark.parametrize(("content", "cause"), [('{"format": 99}', "newer optigrade"), ('{"form', "damaged")])
def test_a_newer_or_damaged_file_is_refused_and_kept(graded, name, content, cause):
    (graded.out / name).write_text(content)
    before = snapshot(graded.out)
    with pytest.raises(InputError, match=cause):
        graded.grade()
    assert snapshot(graded.out) == before


def test_a_team_that_vanishes_loses_its_mark_but_nothing_manual(graded, tmp_path):
    graded.mark("b", "figures", 2)
    shutil.copytree(graded.out / "b", graded.out / "b (my copy)")
    (graded.hand_ins / "b").rename(tmp_path / "b")
    graded.grade()
    assert not (graded.out / "b").exists()
    assert (graded.out / "b (my copy)" / "result.json").exists()
    assert ";b;" not in graded.text("grades.csv")
    assert graded.remarks().keys() == {"teams-gone", "unused-marks"}
    (tmp_path / "b").rename(graded.hand_ins / "b")
    assert graded.grade() == []
    assert graded.result("b")["score"] == 8


def test_a_binding_edited_since_the_last_run_holds_up_an_export(graded):
    with (graded.out / "bindings.toml").open("a") as bindings:
        bindings.write("[teams.a.slope]\nabsent = true\n")
    with pytest.raises(InputError, match="changed for a; run optigrade grade"), finished_class(graded.out):
        pass


def test_the_folder_can_be_moved(graded, tmp_path):
    graded.out = shutil.move(graded.out, tmp_path / "moved")
    graded.mark("a", "figures", 1)
    assert json.loads((tmp_path / "moved" / "a" / "result.json").read_text())["score"] == 11
