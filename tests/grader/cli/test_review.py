import re
from types import SimpleNamespace

import pytest

from grader.cohort import folder, settling
from grader.frontends.publishing import finished_class
from grader.frontends.review.app import create_app
from tests.grader.cohort import real
from tests.grader.cohort.scripted import Course, ScriptedRunner

PDF = b"%PDF-1.4\n%%EOF\n"


@pytest.fixture
def course(tmp_path, monkeypatch):
    monkeypatch.setattr(settling, "LocalPool", lambda size: ScriptedRunner())
    course = Course(tmp_path, a="", b="# descent: needs_review")
    (course.hand_ins / "a" / "1 rapport é.pdf").write_bytes(PDF)
    (course.hand_ins / "a" / "2 page.html").write_text("<html><script>alert(1)</script></html>")
    course.grade()
    course.client = create_app(course.out, "key").test_client()
    return course


def seen(course, team):
    return re.search(r'data-seen="(\w+)"', course.client.get(f"/key/teams/{team}").text)[1]


def mark(course, team="a", headers=None, **fields):
    form = {"task": "figures", "seen": seen(course, team), "points": "1,5", "comment": ""} | fields
    return course.client.post(f"/key/teams/{team}/mark", json=form, headers=headers)


def bind(course, **fields):
    form = {"task": "descent", "seen": seen(course, "b"), "function": "go", "arguments": "", "returns": ""}
    return course.client.post("/key/teams/b/binding", json=form | {"absent": False} | fields)


@pytest.mark.parametrize("path", ["/", "/teams/a", "/kez/teams/a", "/clé/", "/kez/static/review.js"])
def test_nothing_is_served_without_the_token(course, path):
    assert course.client.get(path).status_code == 403


@pytest.mark.parametrize(
    "headers", [{"Host": "school.example"}, {"Origin": "http://localhost:81"}, {"Origin": "null"}]
)
def test_another_site_cannot_mark(course, headers):
    assert mark(course, headers=headers).status_code == 403
    assert mark(course, headers={"Origin": "http://localhost"}).json["score"] == "11,5 / 15"


def test_a_bad_mark_is_refused_and_changes_nothing(course):
    for points in ("2,5", "-1", "nan", "1e0", "un", "1,234", "١"):
        assert "entre 0 et 2" in mark(course, points=points).text
    assert "motif" in mark(course, task="slope", comment=" ").text
    assert mark(course, task="nothing").status_code == mark(course, points=1).status_code == 422
    assert not (course.out / "marks.json").exists()


def test_a_page_opened_before_a_regrade_cannot_mark_the_new_hand_in(course):
    old = seen(course, "a")
    course.hand_in("a", "new = 1")
    course.grade(language="en")
    assert "reload" in mark(course, seen=old).text


def test_a_save_during_a_grading_is_told_to_come_back(course, monkeypatch):
    monkeypatch.setattr(folder, "LOCK_SECONDS", 0.05)
    with finished_class(course.out):
        assert mark(course).status_code == 503
    assert mark(course).status_code == 200


def test_only_a_real_pdf_is_shown_in_the_page(course):
    pdf, page, none = (course.client.get(f"/key/teams/a/files/{rank}") for rank in range(3))
    assert (pdf.mimetype, pdf.data) == ("application/pdf", PDF)
    assert page.mimetype == "application/octet-stream"
    assert page.headers["Content-Disposition"].startswith("attachment")
    assert none.status_code == 404


def test_marking_goes_on_when_the_download_has_moved(course, tmp_path):
    course.hand_ins.rename(tmp_path / "elsewhere")
    assert "déplacé" in course.client.get("/key/teams/a/files/0").text
    assert mark(course).status_code == 200


def test_a_binding_is_kept_and_regrades_its_team(course):
    assert bind(course, arguments="start, 1e-3 f").json["score"] == "10 / 15"
    assert 'arguments = ["start", 0.001, "f"]' in course.text("bindings.toml")
    assert course.result("b")["status"] == "graded"
    assert course.grade() == []
    assert course.result("b")["score"] == 10


def test_a_binding_really_changes_which_function_is_graded(tmp_path):
    sources = {"b": real.MISCOUNTS + real.ROOT.replace("newton_root", "go")}
    assignment, teams = (
        real.example_assignment(tmp_path / "root"),
        real.write_class(tmp_path / "class", sources),
    )
    real.optigrade("grade", assignment, teams, "--out", tmp_path / "out")
    assert real.results(tmp_path / "out")["b"]["score"] < 16
    served = SimpleNamespace(client=create_app(tmp_path / "out", "key").test_client())
    assert bind(served, task="newton_root").json["score"] == "16 / 20"


def test_a_binding_with_an_unknown_role_is_refused(course):
    assert "did you mean 'point'" in bind(course, returns="pont").text


def test_a_team_is_not_regraded_on_other_terms_than_its_class(course, monkeypatch):
    monkeypatch.setenv("OPTIGRADE_SECRET", "not the same")
    assert "autre secret" in bind(course).text
    assert course.result("b")["status"] == "needs_review"


def test_the_dashboard_and_reports_are_served_but_nothing_else(course):
    assert course.client.get("/key/class/index.html").text == course.text("index.html")
    assert course.client.get("/key/class/a/report.html").text == course.text("a/report.html")
    for path in ("class/a/result.json", "class/z/report.html", "teams/z", "class/marks.json"):
        assert course.client.get(f"/key/{path}").status_code == 404
