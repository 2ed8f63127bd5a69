import base64
import io
import random

import PIL.Image
import pytest
from msgspec.structs import replace

from grader.model import plot as p
from grader.model.text import LANGUAGES, Location, Notice
from grader.model.work import Cell, Document, Image, Work
from reports import pieces
from reports.inline import render_inline
from reports.student import render_report
from tests.reports.parsing import Page
from tests.reports.results import (
    HOSTILE,
    STAFF,
    T,
    check,
    plot,
    png,
    result,
    saying,
    self_check,
    task,
    typical,
)


def read(graded, language="en"):
    return Page(render_report(graded, language))


def test_opens_with_the_mark_then_the_first_thing_to_fix():
    text = read(typical(), "fr").text
    expected = [
        "Note provisoire 4,25 / 10",
        "3 points restent à attribuer",
        "Retard de 1 jour 2 h 5 min −0,25 point",
        "À corriger en premier",
        "Vous montez : J augmente.",
        "Regardez le signe.",
        "Ligne à revoir tp3.ipynb, cellule [12] (« import numpy as np »), ligne 6",
        "X = X + alpha * grad(X)",
        "Task gradient",
        "Votre travail",
    ]
    positions = [text.index(words) for words in expected]
    assert positions == sorted(positions)


def test_a_mistake_placed_at_a_function_shows_that_function_alone():
    source = "import numpy\ndef f(x):\n    y = x\n\n    z = y\n    return z\n\nprint(f(1))"
    failed = check("a", "failed", where=Location("tp.py", line=2))
    text = read(result(task("a", failed), work=Work((Document("tp.py", (Cell("code", source),)),)))).text
    assert "line 2 def f(x): y = x z = y return z See the details" in text


def test_each_kind_of_check_explains_itself():
    text = read(typical()).text
    assert "Seen X + a g Expected X - a g" in text
    assert "already counted in “Check direction”" in text
    assert "Il faut d'abord converger." in text
    assert "our fault: it costs you nothing" in text


def test_failures_come_first_and_a_shared_reason_is_given_once():
    blocked = [check(name, "blocked", message=T("Converge first.")) for name in "xyz"]
    text = read(result(task("a", check("fine"), *blocked, check("wrong", "failed")))).text
    assert "3 checks not made 0 / 3 Converge first. Check x Check y Check z" in text
    assert text.rindex("Check wrong") < text.index("Check x") < text.index("Check fine")


def test_a_passed_check_shows_its_plot_without_a_click():
    page = read(result(task("a", check("a", plots=(plot(p.Line((0, 1), (0, 1))),)))))
    assert "plot" in page.values("class")
    assert "details" not in page.tags()


def test_an_override_shows_both_marks_and_the_reason():
    changed = task("a", check("a", "failed"), points=0.5, computed_points=0.0, comment="Bonne idée.")
    text = read(result(changed)).text
    assert all(words in text for words in ("0.5 / 1", "the automatic one was 0 / 1", "Bonne idée."))


@pytest.mark.parametrize("render", [render_report, render_inline])
def test_a_self_check_says_what_it_leaves_out(render):
    text = Page(render(self_check(), "en")).text
    assert "3 points on hidden checks and 5 points on manual marking" in text
    assert "Check secret" not in text


@pytest.mark.parametrize("render", [render_report, render_inline])
def test_staff_notes_never_reach_a_student(render):
    assert all(STAFF not in render(typical(), language) for language in LANGUAGES)


def test_the_review_pieces_show_staff_notes_and_link_to_each_other():
    graded = typical()
    checks = Page(pieces.render_checks(graded.tasks[1], graded.work, "en"))
    assert STAFF in checks.text
    (link,) = checks.values("href")
    assert link[1:] in Page(pieces.render_work(graded.work, "en")).values("id")


def test_every_link_leads_somewhere_even_when_a_place_is_unknown():
    places = [Location("tp3.ipynb", 2, 99), Location("tp3.ipynb", 7, 1), Location("other.py", line=1)]
    notices = tuple(Notice("n", T("n"), where=where) for where in places)
    page = read(replace(typical(), notices=notices))
    names = page.values("id")
    assert len(names) == len(set(names))
    assert {link[1:] for link in page.values("href") if link.startswith("#")} <= set(names)
    assert "other.py, line 1" in page.text


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_lines_are_numbered_as_python_numbers_them(newline):
    source = newline.join(["", "a = 1\f", "b = '\u2028'", "wrong = 3"])
    failed = check("a", "failed", where=Location("tp.py", line=4))
    html = render_report(
        result(task("a", failed), work=Work((Document("tp.py", (Cell("code", source),)),))), "en"
    )
    assert 'class="marked" data-n="4"><code>wrong' in html


@pytest.mark.parametrize("render", [render_report, render_inline])
def test_hostile_text_stays_text(render):
    page = Page(render(saying(HOSTILE), "fr").encode().decode())
    assert "script" not in page.tags()
    assert not {name for name in page.attribute_names() if name.startswith("on") or name == "style"}
    assert all(source.startswith("data:image/png") for source in page.values("src"))
    assert "<script>window.pwned=1</script>" in page.text
    assert not set(page.text) & set("\x00\x07\x1b\u202e")


def test_a_figure_that_is_no_picture_is_left_out_and_counted():
    page = read(result(work=Work(figures=(Image("image/png", b"<svg onload=alert(1)>"), png()))))
    assert page.tags().count("img") == 1
    assert "1 figure could not be shown" in page.text


def test_a_heavy_figure_is_shrunk_rather_than_dropped():
    heavy = png((900, 600), random.Random(0).randbytes(900 * 600 * 3))
    (source,) = read(result(work=Work(figures=(heavy,)))).values("src")
    picture = PIL.Image.open(io.BytesIO(base64.b64decode(source.partition(",")[2])))
    assert len(source) < len(heavy.data)
    assert picture.width / picture.height == pytest.approx(1.5, abs=0.01)


@pytest.mark.parametrize("filler", ['`"`😀', "<"])
def test_a_report_stays_under_5_mb_when_every_part_overflows(filler):
    rng = random.Random(0)
    long = saying(filler * 20_000)
    cloud = plot(p.Points(*(tuple(rng.random() for _ in range(2000)) for _ in "xy"), role="student"))
    plotted = task("plots", check("a", plots=(cloud,) * 50))
    cells = (Cell("code", f"{filler * 100}\n" * 60, 1, filler * 5000),) * 500
    figure = png((111, 111), rng.randbytes(111 * 111 * 3))
    overflowing = replace(
        long,
        tasks=(plotted, *long.tasks * 100),
        members=long.members * 1000,
        notices=long.notices * 1000,
        work=Work((Document("a", cells),) * 50, (figure,) * 3000, (filler * 999,) * 999, filler * 10**6),
    )
    html = render_report(overflowing, "en")
    assert 3_500_000 < len(html.encode()) < 5_000_000
    assert "shortened to keep the page light" in html


def test_endless_output_does_not_push_the_code_out():
    cells = (
        *(Cell("code", "print()", n, "x" * 10**5) for n in range(1, 400)),
        Cell("code", "last_line", 400),
    )
    assert "last_line" in render_report(result(work=Work((Document("tp.ipynb", cells),))), "fr")
