"""`samples/first_release.zip` holds a folder that the first release graded, marked, bound and exported."""

import json
import shutil
from pathlib import Path

import pytest

from grader.cohort.run import RunRequest, grade_class
from grader.frontends.publishing import finished_class, pages
from grader.labs.loading import load_assignment
from tests.grader.cohort.marking import Tab, optigrade
from tests.grader.cohort.real import results
from tests.grader.cohort.scripted import ScriptedRunner
from tests.grader.lms.moodle import fictional_class, write_download

ONE = "Binôme 1"


@pytest.fixture
def out(tmp_path):
    shutil.unpack_archive(Path(__file__).parent / "samples" / "first_release.zip", tmp_path)
    return tmp_path / "results"


def scores(out):
    return {team: result["score"] for team, result in results(out).items()}


def test_it_opens_with_every_mark_and_its_history(out):
    grades, before = (out / "grades.csv").read_bytes(), scores(out)
    assert optigrade("mark", out, "Binôme 3", "analysis", "1", "--by", "Zoé")[0] == 0
    assert json.loads((out / "marks.json").read_bytes())["format"] == 2
    assert scores(out) == before | {"Binôme 3": before["Binôme 3"] + 1}
    assert (out / "grades.csv").read_bytes().splitlines()[:5] == grades.splitlines()[:5]
    appeal = Tab(out, ONE).client.get(f"/key/teams/{ONE}/appeal").text
    for words in (
        "Nommez les axes.",
        "Axes nommés, sans légende.",
        "Lu dans le texte.",
        "note exportée, 9 / 20",
    ):
        assert words in appeal


def test_its_marks_do_not_follow_the_rubric_and_its_export_counts_as_sent(out):
    tab = Tab(out, ONE)
    assert tab.change("figures", confirm=True)["points"] == "1,5 / 2"
    assert tab.submit("item", 'value="level-lines"', text="Autre", points="0").status_code == 200
    assert "Nothing has changed" in optigrade("export", "moodle", out, "--changes", "--allow-pending")[1]
    assert "keeps the exported mark of 9" in optigrade("mark", out, ONE, "figures", "0")[1]


def test_the_marker_has_the_labs_key(out):
    assert "0,07237" in Tab(out, ONE).client.get("/key/key").text  # 2 / λmax at the global minimum


def test_two_copies_merge_without_a_false_conflict(out):
    other = shutil.copytree(out, out.with_name("other"))
    untouched = shutil.copytree(out, out.with_name("untouched"))
    optigrade("mark", other, ONE, "figures", "2")
    optigrade("mark", out, ONE, "analysis", "3")
    assert optigrade("merge", out, untouched, other, untouched / "marks.json")[0] == 0
    assert scores(out)[ONE] == 10.5


def test_a_regrade_keeps_its_penalty_and_ends_a_not_attempted(out):
    download = write_download(out.with_name("again.zip"), fictional_class(3))
    with grade_class(
        RunRequest(load_assignment("tp3"), [download], out), ScriptedRunner(), pages(), lambda *_: None
    ):
        pass
    with finished_class(out) as graded:
        assert {"course-unknown", "absence-lapsed"} <= {one.kind for one in graded.overview().anomalies}
        assert {mark.team for mark in graded.stale()} == {ONE, "Binôme 2"}
        assert graded.result("Binôme 2").lateness.penalty == 2
        assert {task.id: task.outcome for task in graded.result("Binôme 3").tasks}["newton"] == "passed"
