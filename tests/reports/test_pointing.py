"""What a student is shown of their fault: the line, the function, the witness and the patch."""

import json
import re

import click
import pytest
from msgspec.structs import replace

from grader.intake.parsing import parse
from grader.intake.submission import Bundle
from grader.model.text import Location, Notice
from grader.model.work import Cell, Document, Work
from reports import pieces
from reports.gradescope import render_gradescope
from reports.inline import render_inline
from reports.junit import render_junit
from reports.spots import Spot, check_spot
from reports.student import render_report
from reports.summary import render_summary
from reports.terminal import render_terminal
from reports.words import Words
from tests.reports.parsing import Page
from tests.reports.results import STAFF, WITNESS, T, check, result, task, typical

LONG = "def solve(x):\n" + "".join(f"    x = step{n}(x)\n" for n in range(2, 61))


def terminal(graded, language):
    return click.unstyle(render_terminal(graded, language, width=300))


def junit(graded, language):
    return render_junit([graded], language)


FORMATS = [render_report, render_inline, terminal, render_summary, render_gradescope, junit]


def at(line):
    return Location("tp.py", line=line)


def script(source):
    return Work((Document("tp.py", (Cell("code", source),)),))


def failing(source=LONG, where=None, message="Faux.", notices=(), **fields):
    failed = check("a", "failed", title=T("It converges"), where=where or at(1), message=T(message))
    return result(task("t", failed, where=at(1), **fields), work=script(source), notices=notices)


def first_fix(graded):
    return re.search(r'first-fix">(.*?)</section>', render_report(graded, "en"), re.DOTALL)[1]


def marked(html):
    return [int(number) for number in re.findall(r'class="marked" data-n="(\d+)"', html)]


def test_the_excerpt_is_centred_on_the_faulty_line():
    html = first_fix(failing(fault=at(45), fault_words=T("It gives 2, not 3.")))
    assert Page(html).values("data-n") == [str(n) for n in range(41, 50)]
    assert marked(html) == [45]
    assert "It gives 2, not 3." in html


@pytest.mark.parametrize("named", [{}, {"function": "solve"}])
@pytest.mark.parametrize("source", [LONG, "def solve(x):\n    return x"])
def test_with_no_line_found_the_function_is_named_and_nothing_is_highlighted(source, named):
    graded = failing(source, **named)
    assert marked(render_report(graded, "en")) == []
    assert "In the function solve" in Page(first_fix(graded)).text
    assert "In the function `solve`: tp.py, line 1" in terminal(graded, "en")
    assert len(Page(first_fix(graded)).values("data-n")) in (0, 2)  # whole, or not at all


def test_a_crash_shows_its_own_line_beside_the_fault():
    assert marked(first_fix(failing(where=at(30)))) == [30]
    assert marked(first_fix(failing(where=at(30), fault=at(30)))) == [30]
    assert marked(first_fix(failing(where=at(30), fault=at(10)))) == [10, 30]


@pytest.mark.parametrize("render", FORMATS)
def test_every_format_gives_the_line_and_the_witness_and_nothing_meant_for_staff(render):
    output = render(typical(), "en")
    text = Page(output).text if render in (render_report, render_inline) else output.replace("\\", "")
    for words in ("Line to fix", "cell [12]", "X = X + alpha * grad(X)", "gives 1.02", "print(descente("):
        assert words in text
    assert STAFF not in output


def test_the_terminal_prints_a_witness_as_it_must_be_pasted():
    assert f"\n{WITNESS}\n" in click.unstyle(render_terminal(typical(), "fr", width=40))


def test_staff_see_the_patch_and_the_hidden_witness_and_may_release_the_patch_alone():
    flag = check("a", "failed", hidden=True, staff_witness="print(secret_start)")
    graded = result(task("t", flag, patch="-old\n+mended"))
    staff = Page(pieces.render_checks(graded.tasks[0], graded.work, "en")).text
    assert "+mended" in staff
    assert "secret_start" in staff
    for render in (render_report, render_inline):
        released = render(replace(graded, patches_released=True), "en")
        assert ("+mended" in render(graded, "en"), "+mended" in released) == (False, True)
        assert "secret_start" not in released


@pytest.mark.parametrize("fields", [{}, {"charged_to": "b"}, {"diagnosis_title": T("A wrong sign")}])
@pytest.mark.parametrize("outcome", ["failed", "blocked", "needs_review"])
def test_a_check_that_did_not_pass_is_never_headed_by_its_claim(outcome, fields):
    graded = result(task("t", check("a", outcome, title=T("It converges"), **fields), outcome="failed"))
    headings = re.findall(r"<h[23]>(.*?)</h[23]>", render_report(graded, "en"), re.DOTALL)
    assert not [heading for heading in headings if heading.startswith("It converges")]
    assert "“It converges”" in Page(render_report(graded, "en")).text


def test_a_cell_is_named_as_jupyter_shows_it():
    cells = [
        {"cell_type": "markdown", "source": "# TP"},
        {"cell_type": "code", "source": "\ndef descente_a_pas_fixe(J, X):\n    pass", "execution_count": 17},
        {"cell_type": "code", "source": "alpha = 1", "execution_count": None},
    ]
    work = parse(Bundle({"tp.ipynb": json.dumps({"nbformat": 4, "cells": cells}).encode()})).work
    assert [Words("en", work=work).place(Location("tp.ipynb", number, 1)) for number in (2, 3)] == [
        "tp.ipynb, cell [17] (“def descente_a_pas_fixe(…”), line 1",
        "tp.ipynb, cell 3 from the top (“alpha = 1”), line 1",
    ]


@pytest.mark.parametrize("render", [render_report, render_inline, terminal, render_summary])
def test_in_a_self_check_what_is_not_written_yet_is_to_do(render):
    starter = result(task("t", outcome="missing", max_points=1.0), public_only=True)
    output = render(starter, "en")
    assert "To do" in output
    assert not re.search("Not found|First thing to fix|state missing|✗|❌", output)
    assert "Not found" in render(replace(starter, public_only=False), "en")


@pytest.mark.parametrize("render", [render_report, render_inline, terminal, render_summary])
def test_an_untouched_starter_is_to_do_when_it_is_graded_too(render):
    output = render(result(task("t", outcome="missing", max_points=1.0, unwritten=True)), "en")
    assert "To do" in output
    assert not re.search("Not found|state missing|✗|❌", output)


@pytest.mark.parametrize("key", ["syntax-error", "dropped-statement"])
def test_a_statement_that_did_not_run_comes_before_the_name_error_that_it_causes(key):
    source = "def solve(x):\n    return np.sin(x)\nprint(np.pi))\nimport numpy as np)"
    notices = (Notice("syntax-error", T("Elsewhere."), where=at(3)), Notice(key, T("Stray."), where=at(4)))
    graded = failing(source, at(2), "`NameError: name 'np' is not defined`", notices)
    html = first_fix(graded)
    assert html.index("Stray.") < html.index("NameError")
    assert marked(html) == [4]
    assert re.search(r"First thing to fix.*Stray\..*NameError", terminal(graded, "en"), re.DOTALL)
    assert "Stray." not in first_fix(failing(source, at(2), "`ZeroDivisionError`", notices))


def test_a_place_outside_the_function_is_not_said_to_be_in_it():
    work = parse(Bundle({"tp.py": b"import numpy as np,\n\ndef solve(x):\n    return np.abs(x)\n"})).work
    unread = check("runs", "needs_review", where=Location("tp.py", None, 1))
    solver = task("t", unread, where=Location("tp.py", None, 3), function="solve")
    assert check_spot(solver, unread, work) == Spot("error_at", unread.where)
