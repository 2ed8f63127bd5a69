import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.model.work import Cell, Document, Work
from reports.highlight import highlight
from reports.pieces import render_work
from reports.prose import render_prose
from reports.statement import render_statement
from reports.wrapping import CLASSES
from tests.reports.parsing import Page


@pytest.mark.parametrize(
    "markdown",
    [
        r"Soit $\frac{a_1}{b_1}$ et",
        r"Soit $ \frac{a}{b} $.",
        r"Soit \(\frac{a}{b}\).",
        r"\[\frac{a}{b}\]",
        "Donc\n$$\n\\frac{a}{b}\n- c\n=\nd\n$$\nfin",
        "\\begin{equation}\\frac{a}{b}\\end{equation}",
        r"$$\begin{aligned} x &= \frac{a}{b} \\ y &= 2 \end{aligned}$$",
        "| a |\n|--:|\n| $\\frac{a}{b}$ |",
        "<div class='alert'>\n$\\frac{a}{b}$\n</div>",
    ],
)
def test_formulas_are_found_however_a_notebook_writes_them(markdown):
    page = Page(render_prose(markdown))
    assert (page.tags().count("math"), page.tags().count("mfrac")) == (1, 1)
    assert not set(page.text) & set("$\\&")


def test_an_exponent_applies_to_a_whole_matrix():
    math = ElementTree.fromstring(render_prose(r"$\begin{pmatrix} a & b \end{pmatrix}^{-1}$"))
    assert ["".join(part.itertext()) for part in math.find(".//msup")] == ["(ab)", "−1"]


def test_a_decimal_comma_stays_inside_its_number():
    assert "<mn>0,07</mn>" in render_prose("$0{,}07$")


@pytest.mark.parametrize("markdown", ["`$x$` coûte 5 $", "```\n$$\nx\n$$\n```", r"\$x\$"])
def test_dollars_in_code_or_escaped_are_not_formulas(markdown):
    page = Page(render_prose(markdown))
    assert "math" not in page.tags()
    assert "$" in page.text


@pytest.mark.parametrize("latex", [r"\left( x^", r"\def\a{\a\a}\a", r"\newcommand{\a}{\a\a}\a"])
def test_a_broken_or_self_expanding_formula_is_shown_as_typed(latex):
    assert Page(render_prose(f"${latex}$")).text == latex


def test_an_inequality_is_not_taken_for_a_tag():
    assert Page(render_prose("si a<b et c>d, <b>oui</b>")).text == "si a<b et c>d, oui"


@pytest.mark.parametrize(
    "markdown",
    [
        "<script>x()</script><iframe src=x></iframe><style>*{}</style><svg onload=x()><form action=x>",
        "<b onmouseover=x() style='position:fixed' id=top class=mark>a</b><td onclick=x() background=x>",
        "[a](javascript:x()) <a href='javascript:x()'>b</a> [c](../b08/report.html) <file:///x>",
        "![a](http://127.0.0.1/x.png) <img src=x onerror=x()> <meta http-equiv=refresh content=0>",
        r"$\href{javascript:x()}{a} \text{<img src=x onerror=x()>} \style{color:red}{a} \class{mark}{a}$",
    ],
)
def test_nothing_in_markdown_can_run_fetch_or_restyle(markdown):
    page = Page(render_prose(markdown))
    assert not set(page.tags()) & {"script", "iframe", "style", "svg", "form", "img", "meta"}
    assert page.attribute_names() <= {"rel", "display", "class"}
    assert set(" ".join(page.values("class")).split()) <= CLASSES


@pytest.mark.parametrize(
    "markdown",
    [
        "|a" * 250 + "\n" + "|-" * 250 + "\n" + "a\n" * 250,
        "[a]: http://a/" + "a" * 400 + "\n\n" + "[a] " * 500,
        "".join(f"<b a={n}>" for n in range(300)) + "\n\na" * 300,
    ],
    ids=["padded table", "repeated link", "unclosed tags"],
)
def test_a_short_text_cannot_make_a_vast_page(markdown):
    html = render_work(Work((Document("tp.ipynb", (Cell("markdown", markdown, 1),)),)), "fr")
    assert len(markdown) < len(html) < 5 * len(markdown)


def test_a_statement_has_one_main_heading_tables_and_code():
    body = "| a | b |\n|--|--:|\n| 1 | $x$ |\n\n```python\ndef f(): pass\n```"
    for markdown in (body, f"# Titre\n\n{body}"):
        page = Page(render_statement("TP <3>", markdown, "fr"))
        assert page.tags().count("h1") == 1
        assert {"table", "math", "pre"} <= set(page.tags())
        assert "k" in page.values("class")


def test_highlighting_tells_code_from_strings_and_comments():
    lines = highlight("def f(x1):  # if\n    '''a\n    for''' \"#\" or 1e-3")
    found = [re.findall(r'class="(\w)">([^<]*)', line) for line in lines]
    assert found == [
        [("k", "def"), ("f", "f"), ("c", "# if")],
        [("s", "'''a")],
        [("s", "    for'''"), ("s", '"#"'), ("k", "or"), ("n", "1e-3")],
    ]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.sampled_from(["'", '"', "'''", "\\", "\n", "#", "<b>", "&", "def ", "f", "1."])))
def test_highlighting_never_changes_the_code(pieces):
    source = "".join(pieces)
    bare = [re.sub("<[^>]*>", "", line) for line in highlight(source)]
    assert "\n".join(bare) == source.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
