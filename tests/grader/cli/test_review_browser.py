import contextlib
import os
import signal
import subprocess
import sys

import psutil
import pytest

from tests.grader.cohort.marking import RUBRIC
from tests.grader.cohort.scripted import Course
from tests.reports.browser import browser, page  # noqa: F401

ODD_NAME = "d é#%+"
MARKUP = "</textarea><img src=x onerror=alert(1)>"


@contextlib.contextmanager
def reviewing(course, tab):
    command = [sys.executable, "-m", "grader.cli", "review", str(course.out), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            tab.goto(server.stdout.readline().split()[1])
            yield server
        finally:
            server.send_signal(signal.SIGTERM if os.name == "nt" else signal.SIGINT)
            with contextlib.suppress(subprocess.TimeoutExpired):
                server.wait(10)
            server.kill()


@pytest.fixture
def course(tmp_path):
    alike = "# lines: yes\n# axes: no\n# threshold: yes"
    course = Course(tmp_path, a=f"# {MARKUP}\n{alike}", b="# descent: needs_review", c=alike)
    (course.assignment / "rubric.toml").write_text(RUBRIC, encoding="utf-8")
    course.hand_in(ODD_NAME, alike)
    course.grade()
    return course


def arrive(tab, team):
    tab.locator("#who h1", has_text=team).wait_for()
    tab.wait_for_load_state()


def press(tab, *keys):
    for key in keys:
        tab.keyboard.press(key)


def test_a_class_is_marked_from_the_keyboard(course, page):  # noqa: F811
    troubles = []
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("console", lambda message: troubles.append(message.text))
    with reviewing(course, page) as server:
        listening = [link for link in psutil.Process(server.pid).net_connections() if link.status == "LISTEN"]
        assert {link.laddr.ip for link in listening} == {"127.0.0.1"}
        assert MARKUP in page.inner_text("#hand-in")
        assert (page.inner_text("#preview"), course.result("a")["score"]) == ("4,5 / 5", 10)
        press(page, "Enter")  # the suggestions are right: one key
        arrive(page, "c")  # like teams follow one another
        page.locator("#status.saved").wait_for()
        assert course.result("a")["score"] == 14.5
        press(page, "2", "Shift+Digit3", "c")  # a French keyboard needs Shift for a digit
        page.keyboard.type(MARKUP)
        press(page, "Control+Enter")
        arrive(page, ODD_NAME)
        press(page, "c", "Alt+1", "Escape", "n")
        arrive(page, "b")
        page.click("#accept")
        page.locator("[data-task=descent] summary .marked").wait_for()
        page.click("text=Galerie")
        page.wait_for_url("**/gallery")
        page.select_option("#criterion", index=2)
        page.wait_for_url("**item=axes")
        page.click("[data-team=b] .pick")
        page.click(f"[data-team='{ODD_NAME}'] .pick")
        press(page, "2")
        page.locator("#status.saved").wait_for()
        page.select_option("#criterion", index=0)
        page.wait_for_url("**task=figures")
        page.click(".pick-all >> nth=0")
        press(page, "Enter")
        page.locator("#status.saved").wait_for()
    assert [course.result(team)["score"] for team in ("a", "b", "c", ODD_NAME)] == [14.5, 4, 12, 12]
    assert course.task(ODD_NAME, "figures")["comment"] == MARKUP
    assert course.result("b")["status"] == "graded"
    assert troubles == []


def test_nothing_typed_is_lost_or_saved_by_accident(course, page):  # noqa: F811
    course.mark("a", "figures", 1)
    course.hand_in("a", "# lines: yes\n# axes: yes")
    course.grade(language="en")
    points, comment = "[data-task=figures] [name=points]", "[data-task=analysis] [name=comment]"
    with reviewing(course, page):
        for typed, pause in (("nul", 0), ("2,5", 600)):
            page.fill(points, "")
            page.keyboard.type(typed, delay=pause)
            press(page, "Enter", "n")
            page.locator(".problem", has_text="from 0 to 2").wait_for()
            page.locator("#status.unsaved").wait_for()
            assert (page.inner_text("#who h1"), course.task("a", "figures")["points"]) == ("a", 1)
        with page.expect_navigation():
            page.click("[data-task=figures] .discard")
        page.click("text=Keep the mark")
        page.locator("#status.saved").wait_for()
        course.mark("a", "analysis", None, "From elsewhere")
        page.fill(comment, "Mine")
        page.locator(".problem", has_text="From elsewhere").wait_for()
        page.click("[data-task=analysis] .force")
        page.locator("#status.saved").wait_for()
    page.fill(comment, "Mine, typed with no server")
    page.locator(".problem", has_text="does not answer").wait_for()
    with reviewing(course, reopened := page.context.new_page()):
        reopened.locator("#status.saved").wait_for()
    course.grade()
    assert course.task("a", "analysis")["comment"] == "Mine, typed with no server"
    assert (course.result("a")["score"], course.overview.stale) == (11, ())
