import contextlib
import os
import signal
import subprocess
import sys

import psutil
import pytest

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
    course = Course(tmp_path, a=f"# {MARKUP}", b="# slope: failed", c="# descent: needs_review")
    course.hand_in(ODD_NAME)
    course.grade()
    return course


def arrive(tab, team):
    tab.locator("#who h1", has_text=team).wait_for()
    tab.wait_for_load_state()


def test_a_class_is_marked_from_the_keyboard(course, page):  # noqa: F811
    troubles = []
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("console", lambda message: troubles.append(message.text))
    with reviewing(course, page) as server:
        listening = [link for link in psutil.Process(server.pid).net_connections() if link.status == "LISTEN"]
        assert {link.laddr.ip for link in listening} == {"127.0.0.1"}
        assert MARKUP in page.inner_text("#hand-in")
        for text, key in (("1,5", "Tab"), (MARKUP, "Tab"), ("3", "Enter")):
            page.keyboard.type(text)
            page.keyboard.press(key)
        arrive(page, "b")
        page.keyboard.press("Alt+1")
        page.keyboard.type("2\n0")
        page.locator("#score", has_text="8 / 15").wait_for()
        page.keyboard.press("Control+Enter")
        arrive(page, "c")
        page.click("#accept")
        page.locator("[data-task=descent] summary .marked").wait_for()
        page.keyboard.press("n")
        arrive(page, ODD_NAME)
        page.click("[data-task=analysis] .quick >> text='2,5'")
        page.keyboard.press("u")
        arrive(page, "c")
        assert "2 sur 4" in page.inner_text("#progress")
    assert [course.result(team)["score"] for team in ("a", "b", "c", ODD_NAME)] == [14.5, 8, 4, 12.5]
    assert course.task("b", "figures")["comment"] == MARKUP
    assert course.result("c")["status"] == "graded"
    assert troubles == []


def test_what_is_not_saved_shows_and_holds_the_page(course, page):  # noqa: F811
    course.mark("a", "figures", 1)
    course.hand_in("a", "new = 1")
    course.grade(language="en")
    with reviewing(course, page):
        page.keyboard.type("7n")
        page.locator(".problem", has_text="from 0 to 3").wait_for()
        assert (page.inner_text("#who h1"), page.inner_text("#status")) == ("a", "Not saved")
        page.context.set_offline(True)
        page.fill("[data-task=analysis] [name=points]", "2")
        page.locator(".problem", has_text="does not answer").wait_for()
        page.context.set_offline(False)
        page.click("text=Keep the mark")
        page.locator("#status.saved").wait_for()
    course.grade()
    assert (course.result("a")["score"], course.overview.stale) == (13, ())
