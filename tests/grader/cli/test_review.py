import re

import pytest

from grader.cohort import folder, rebinding
from grader.cohort.graded import GradedClass
from grader.frontends.publishing import finished_class
from grader.model.text import Location
from tests.grader.cohort import real
from tests.grader.cohort.marking import Tab, optigrade, review_app
from tests.grader.cohort.scripted import Course, ScriptedRunner
from tests.reports.parsing import Page

PDF = b"%PDF-1.4\n%%EOF\n"


@pytest.fixture
def course(tmp_path, monkeypatch):
    monkeypatch.setattr(rebinding, "LocalPool", lambda size: ScriptedRunner())
    course = Course(tmp_path, a="", b="# descent: needs_review")
    (course.hand_ins / "a" / "1 rapport é.pdf").write_bytes(PDF)
    (course.hand_ins / "a" / "2 page.html").write_text("<html><script>alert(1)</script></html>")
    course.grade()
    course.client = review_app(course.out, "Alice").test_client()
    return course


def mark(course, task="figures", **fields):
    return Tab(course.out, "a").change(task, **{"points": "1,5"} | fields)


def bind(out, task="descent", **fields):
    form = {"function": "go", "arguments": "", "returns": "", "absent": False} | fields
    return Tab(out, "b").submit("binding", f'value="{task}"', **form)


@pytest.mark.parametrize("path", ["/", "/teams/a", "/kez/teams/a", "/clé/", "/kez/static/review.js"])
def test_nothing_is_served_without_the_token(course, path):
    assert course.client.get(path).status_code == 403


@pytest.mark.parametrize(
    "headers", [{"Host": "school.example"}, {"Origin": "http://localhost:81"}, {"Origin": "null"}]
)
def test_another_site_cannot_mark(course, headers):
    assert mark(course, headers=headers) == 403
    assert mark(course, headers={"Origin": "http://localhost"})["score"] == "11,5 / 15"


def test_a_bad_mark_is_refused_and_changes_nothing(course):
    before, tab = course.text("marks.json"), Tab(course.out, "a")
    for points in ("2,5", "-1", "nan", "1e0", "un", "1,234", "١"):
        assert "entre 0 et 2" in tab.change("figures", points=points, comment="Bien")["problem"]
    assert "motif" in tab.change("slope", points="1", comment=" ")["problem"]
    assert "rechargez" in tab.change("figures", ticks={"nothing": True})["problem"]
    assert tab.change("figures", points=1) == 422
    assert course.text("marks.json") == before


def test_a_page_opened_before_a_regrade_cannot_mark_the_new_hand_in(course):
    old = Tab(course.out, "a")
    course.hand_in("a", "new = 1")
    course.grade(language="en")
    assert "reload" in old.change("figures", points="1")["problem"]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"points": "2"}, {"points": "1"}),
        ({"comment": "Très bien"}, {"comment": "Moyen"}),
        ({"ticks": {"clear": True}}, {"ticks": {"clear": False}, "confirm": True}),
        ({"ticks": {"clear": True}}, {"points": "1"}),
    ],
)
def test_a_second_tab_overwrites_the_first_only_when_told_to(course, first, second):
    one, other = Tab(course.out, "a"), Tab(course.out, "a")
    one.change("figures", **first)
    before = course.text("marks.json")
    assert "Modifié ailleurs" in other.change("figures", **second)["problem"]
    assert "saved" in other.change("figures", **first)
    assert course.text("marks.json") == before
    assert "saved" in other.change("figures", **second, force=True)
    assert course.text("marks.json") != before


def test_a_second_tab_that_changes_the_mark_leaves_the_comment_of_the_first(course):
    one, other = Tab(course.out, "a"), Tab(course.out, "a")
    one.change("figures", comment="Très bien")
    other.change("figures", points="1")
    assert [course.task("a", "figures")[field] for field in ("points", "comment")] == [1, "Très bien"]


def test_a_save_during_a_grading_is_told_to_come_back(course, monkeypatch):
    monkeypatch.setattr(folder, "LOCK_SECONDS", 0.05)
    tab = Tab(course.out, "a")
    with finished_class(course.out):
        assert tab.change("figures", points="1") == 503
    assert "saved" in tab.change("figures", points="1")


def test_only_a_real_pdf_is_shown_in_the_page(course):
    pdf, page, none = (course.client.get(f"/key/teams/a/files/{rank}") for rank in range(3))
    assert (pdf.mimetype, pdf.data) == ("application/pdf", PDF)
    assert page.mimetype == "application/octet-stream"
    assert page.headers["Content-Disposition"].startswith("attachment")
    assert none.status_code == 404


def test_marking_goes_on_when_the_download_has_moved(course, tmp_path):
    course.hand_ins.rename(tmp_path / "elsewhere")
    assert "déplacé" in course.client.get("/key/teams/a/files/0").text
    assert "saved" in mark(course)


def test_a_shared_folder_carries_the_pdfs_to_another_laptop(course, tmp_path):
    assert optigrade("share", course.out, "Alice", "Bob")[0] == 0
    course.hand_ins.rename(tmp_path / "elsewhere")
    assert course.client.get("/key/teams/a/files/0").data == PDF


@pytest.mark.parametrize("typed", ["start, 1e-3 f", "départ ; 0,001 ; f", "Depart,0,001,f"])
def test_a_binding_is_kept_and_regrades_its_team(course, typed):
    assert bind(course.out, arguments=typed).status_code == 200
    assert 'value="départ ; 0,001 ; f"' in Tab(course.out, "b").text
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
    bind(tmp_path / "out", "newton_root")
    assert real.results(tmp_path / "out")["b"]["score"] == 16


def test_a_binding_with_an_unknown_role_is_refused(course):
    assert "est inconnu. Choisissez parmi point" in bind(course.out, returns="pont").text
    assert "plusieurs façons" in bind(course.out, arguments="start 0,1,100").text


def test_a_team_is_not_regraded_on_other_terms_than_its_class(course, monkeypatch):
    monkeypatch.setenv("OPTIGRADE_SECRET", "not the same")
    assert "autre secret" in bind(course.out).text
    assert course.result("b")["status"] == "needs_review"


def test_the_appeal_page_shows_the_hidden_case_and_who_decided_what(course, monkeypatch):
    computed = GradedClass.computed

    def with_witnesses(graded, team):
        result = computed(graded, team)
        task = result.tasks[0]
        task.checks[0].witness, task.checks[0].staff_witness = "print(slope(1) < 2)", "print(slope(0.731))"
        task.fault, task.patch = Location("tp.py", line=2), "+ return 2 * x"
        return result

    monkeypatch.setattr(GradedClass, "computed", with_witnesses)
    course.mark("a", "slope", 3, "Revu")
    course.mark("a", "slope", 3.5, "Revu encore")
    page = Page(course.client.get("/key/teams/a/appeal").text).text
    for words in ("print(slope(1) < 2)", "slope(0.731)", "tp.py, ligne 2", "+ return 2 * x", "3,5 / 4"):
        assert words in page
    assert re.search(r"Alice, \d{4}-\d\d-\d\d \d\d:\d\d.*3 / 4.*Revu.*remplacée.*Alice.*en vigueur", page)
    assert "0.731" not in course.text("a/report.html")


def test_the_dashboard_and_reports_are_served_but_nothing_else(course):
    assert course.client.get("/key/class/index.html").text == course.text("index.html")
    assert course.client.get("/key/class/a/report.html").text == course.text("a/report.html")
    for path in ("class/a/result.json", "class/z/report.html", "teams/z", "class/marks.json"):
        assert course.client.get(f"/key/{path}").status_code == 404
