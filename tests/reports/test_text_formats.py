"""The terminal, JUnit, Markdown and Gradescope."""

import json
from xml.etree import ElementTree

import click
import pytest
from markdown_it import MarkdownIt
from msgspec.structs import replace

from reports.gradescope import render_crash, render_gradescope
from reports.junit import render_junit
from reports.summary import render_class_summary, render_summary
from reports.terminal import render_terminal
from tests.reports.parsing import Page
from tests.reports.results import (
    HOSTILE,
    STAFF,
    WITNESS,
    T,
    check,
    hostile_overview,
    overview,
    result,
    saying,
    self_check,
    task,
    typical,
)


def terminal(graded, language="en", **options):
    return click.unstyle(render_terminal(graded, language, **options))


def github(markdown):
    return Page(MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(markdown))


def test_no_format_holds_a_staff_note():
    renderers = (render_terminal, render_summary, render_gradescope)
    assert STAFF not in render_junit([typical()], "fr") + "".join(
        render(typical(), "fr") for render in renderers
    )


def test_the_terminal_gives_the_first_fix_and_the_points_left_out():
    text = " ".join(terminal(self_check(), "fr").split())
    assert "À corriger en premier : Task solver — Vérification échouée : « Check b » Trop de pas." in text
    assert "Vérifications publiques : 1 / 2" in text
    assert "3 points sur les vérifications cachées et 5 points sur la correction manuelle" in text


def test_the_terminal_warns_when_the_code_was_not_understood():
    unread = task("newton", outcome="needs_review", reason=T("Two candidates."), max_points=4.0)
    text = terminal(result(unread, public_only=True, status="needs_review"))
    assert "could not be understood (Task newton)" in text
    assert "Two candidates." in text


def test_the_terminal_keeps_to_its_width():
    """A witness apart, which would not run if it were wrapped."""
    assert max(map(len, terminal(typical(), "fr", width=60).replace(WITNESS, "").splitlines())) <= 60


def test_a_student_can_steer_neither_the_terminal_nor_a_ci_runner():
    steering = f"::error::x\n::stop-commands::y ##[error]z \x9b31m\x1b[8m\r{HOSTILE}" + " ::a" * 60
    coloured = render_terminal(saying(steering), "en")
    assert "\x1b[8m" not in coloured
    assert "\x1b[2J" not in coloured
    for line in click.unstyle(coloured).split("\n"):
        assert line.isprintable()
        assert not line.strip().startswith("::")
        assert "##[" not in line


def test_junit_has_a_case_for_each_check_with_true_counts():
    root = ElementTree.fromstring(render_junit((replace(typical(), team=team) for team in "ab"), "en"))
    verdicts = {
        case.get("name").rpartition(" ")[2]: "".join(child.tag for child in case)
        for case in root[0].iter("testcase")
    }
    assert verdicts == {
        "[values]": "",
        "[start]": "",
        "[direction]": "failure",
        "[minimum]": "failure",
        "[cap]": "skipped",
        "[flag]": "error",
        "[analysis]": "skipped",
        "[newton]": "failure",
    }
    assert [root.get(name) for name in ("tests", "failures", "errors", "skipped")] == ["16", "6", "2", None]
    assert sum(int(suite.get("skipped")) for suite in root) == 4
    assert len({(case.get("classname"), case.get("name")) for case in root.iter("testcase")}) == 16


def test_junit_fails_a_missing_task_whose_checks_were_all_skipped():
    missing = task("newton", check("order", "blocked"), outcome="missing")
    assert ElementTree.fromstring(render_junit([result(missing)], "en")).get("failures") == "1"


def test_junit_stays_well_formed_whatever_a_student_writes():
    root = ElementTree.fromstring(render_junit([saying(HOSTILE + "\uffff")], "fr").encode())
    assert "<script>" in root.find(".//failure").text


def test_the_summary_has_the_mark_the_fix_and_a_row_for_each_task():
    page = github(render_summary(typical(), "en"))
    assert "Provisional mark: 4.25 / 10" in page.text
    assert "Task fixed_step — Signe du pas" in page.text
    assert page.tags().count("tr") == 5


@pytest.mark.parametrize(
    "words", [HOSTILE, "``<img src=x>` `", "\\`<img src=x>`", "`a``<img src=x>`", "```\n![a](x)", "1. *a*"]
)
def test_markdown_shows_a_students_text_as_text(words):
    for markdown in (render_summary(saying(words), "fr"), render_class_summary(hostile_overview(), "fr")):
        tags = github(markdown).tags()
        assert not set(tags) & {"a", "img", "script", "b", "em", "ol"}
        assert tags.count("pre") == markdown.count("Collez ces lignes")  # the witness alone
        assert tags.count("td") == 6


def test_a_class_summary_stays_under_githubs_limit():
    many = overview(*[replace(result(status="grader_error"), team="é" * 200)] * 2500)
    markdown = render_class_summary(many, "en")
    assert len(markdown.encode()) < 2**20
    assert "shortened" in markdown


def test_gradescope_shows_nothing_of_hidden_checks_before_publication():
    document = json.loads(render_gradescope(typical(), "en"))
    visible = [test for test in document["tests"] if test["visibility"] == "visible"]
    later = [test["name"] for test in document["tests"] if test["visibility"] == "after_published"]
    assert later == [f"Task fixed_step — Check {name}" for name in ("minimum", "cap", "flag")]
    assert "hidden-seen" not in json.dumps([visible, document["output"]])
    assert "4.25" not in document["output"]
    assert document["stdout_visibility"] == "hidden"


def test_gradescope_gets_the_mark_and_plain_text():
    document = json.loads(render_gradescope(typical(), "en"))
    assert document["score"] == 4.25
    assert sum(test.get("score", 0) for test in document["tests"]) == 4.5
    assert sum(test.get("max_score", 0) for test in document["tests"]) == 7
    assert document["output_format"] == document["test_output_format"] == "text"


def test_a_crash_tells_the_student_that_zero_is_no_mark():
    document = json.loads(render_crash("en", "Traceback"))
    assert (document["score"], "not your mark" in document["output"]) == (0, True)
    assert [(test["output"], test["visibility"]) for test in document["tests"]] == [("Traceback", "hidden")]
