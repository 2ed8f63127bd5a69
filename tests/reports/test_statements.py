"""An author's macros, and formulas that must be read whole on a phone."""

import re
from itertools import product
from types import SimpleNamespace

import pytest

from grader.cli.statements import warn_of_statements
from grader.labs.loading import built_in, load_assignment
from grader.model.text import LANGUAGES
from grader.model.work import Cell, Document, Work
from reports import formulas
from reports.pieces import render_work
from reports.prose import render_prose
from reports.statement import render_statement, statement_warnings
from tests.reports.browser import browser, page, show  # noqa: F401
from tests.reports.parsing import Page

# ruff: noqa: F811

HARD = r"""
$$\newcommand{\R}{\mathbb{R}}

% the norm
\newcommand{\norm}[1]{\left\lVert #1 \right\rVert}
\DeclareMathOperator*{\argmin}{arg\,min}$$

Soit $L_\rho(x, \lambda) = f(x) + \langle \lambda, Cx - d \rangle + \frac{\rho}{2} \norm{Cx - d}^2 + g(x)$.

$$x^{k+1} = \argmin_{x \in \R^n} \left( \frac12 \langle Ax, x \rangle - \langle b, x \rangle
+ \langle \lambda^k, Cx - d \rangle + \frac{\rho}{2} \norm{Cx - d}^2 \right)$$

\begin{align}
y_k &= x_k + \frac{k - 1}{k + 2} (x_k - x_{k-1}) + \alpha \beta \gamma (\nabla f(x_k) - \nabla f(x_{k-1})) \\
x_{k+1} &= y_k - \alpha \nabla f(y_k)
\end{align}

\begin{align*}
f(x + h) - f(x) - \langle \nabla f(x), h \rangle &= \tfrac12 \langle H h, h \rangle + o(\norm{h}^2)
& a &= b \\
&\le C \norm{h}^2 & c &= d
\end{align*}

$$P(x)_i = \begin{cases} a_i & \text{si } x_i < a_i \text{ strictement} \\ x_i & \text{sinon} \end{cases}$$

$$u \ge g \quad \text{en tout point de l'intervalle où la corde touche l'obstacle, et } -u'' = f$$

$$F = \left( a_1 x_1 + a_2 x_2 + a_3 x_3 + a_4 x_4 + a_5 x_5 + a_6 x_6 + a_7 x_7 - y \right)^2$$

- Dans une liste :
  - $$\frac{a_1 x_1 + a_2 x_2 + a_3 x_3 + a_4 x_4 + a_5 x_5 + a_6 x_6}{2}$$

| Méthode | Itération | Condition |
|---|---|---|
| `gradient_projete` | $x_{k+1} = P(x_k - \alpha \nabla f(x_k))$ | $0 < \alpha < 2/\lambda_{\max}(A)$ |
"""
# The formulas of which a sign lies outside the text's column, or outside a box that scrolls.
CUT = """() => [...document.querySelectorAll('math')].filter(math => {
    const box = math.closest('table, .formula') || math.closest('p, li, h1, h2, h3, main');
    const room = box.getBoundingClientRect();
    return [...math.querySelectorAll('mi, mn, mo, mtext')].map(sign => sign.getBoundingClientRect())
        .some(at => at.width && (at.left < room.left - 2 || at.right > Math.min(room.right + 2, 360)));
}).map(math => math.textContent)"""


def signs(markdown):
    return re.sub(r"\s", "", Page(render_prose(markdown)).text)


def test_no_formula_of_any_lab_is_cut_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    for name, language in product(built_in(), LANGUAGES):
        statement = load_assignment(name).statement(language)
        html = render_statement(name, statement, language)
        assert "<math" in html
        page.set_content(html)
        assert page.evaluate("getComputedStyle(document.body).margin") == "0px"  # our own style was allowed
        assert (page.evaluate(CUT), statement_warnings(statement)) == ([], []), (name, language)


def test_nor_is_another_authors_and_a_wide_screen_keeps_them_on_one_line(page, show):
    show(render_statement("t", HARD, "fr"))
    wide = page.locator(".formula").first.bounding_box()["height"]
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.locator(".formula").first.bounding_box()["height"] > 1.5 * wide
    assert (page.evaluate(CUT), statement_warnings(HARD)) == ([], [])


def test_a_matrix_too_wide_to_shrink_scrolls_and_shows_it(page, show):
    page.set_viewport_size({"width": 360, "height": 700})
    show(render_statement("t", rf"$$\begin{{pmatrix}} {' & '.join(['a_{11}'] * 30)} \end{{pmatrix}}$$", "fr"))
    assert page.evaluate(CUT)
    style = page.locator(".whole").evaluate(
        "box => ['overflowX', 'backgroundImage'].map(k => getComputedStyle(box)[k])"
    )
    assert (style[0], style[1].count("gradient")) == ("auto", 4)


def test_wrapping_keeps_every_sign_in_its_order(monkeypatch):
    texts = [HARD, *(load_assignment(name).statement("fr") for name in built_in())]
    wrapped = [signs(text) for text in texts]
    monkeypatch.setattr(formulas, "formula", formulas.formula.__wrapped__)
    monkeypatch.setattr(formulas, "wrappable", lambda math: "".join(math.itertext()).replace("<", "&lt;"))
    assert [signs(text + "\n") for text in texts] == wrapped  # the new line gets past the cache


@pytest.mark.parametrize(
    ("markdown", "plain"),
    [
        (r"$\newcommand{\R}{\mathbb{R}}$ $x \in \R^n$", r"$x \in \mathbb{R}^n$"),
        ("\\newcommand\\e{\\varepsilon}\n\n$\\e \\exp x$", r"$\varepsilon \exp x$"),
        (r"$\newcommand{\n}[1]{\lVert#1\rVert}\n x\n{\n{y}}$", r"$\lVert x\rVert\lVert\lVert y\rVert\rVert$"),
        (r"$\newcommand{\d}[2][x]{#2_#1}$ $\d{f} \d[y]{g}$", "$f_x g_y$"),
        (r"$\def\p#1#2{(#1,#2)}$ $\p a{bc}$", "$(a,bc)$"),
        (r"$\newcommand{\a}{1}\a$ $\renewcommand{\a}{2}\providecommand{\a}{3}\a$", "$1$ $2$"),
        (r"$\DeclareMathOperator{\tr}{tr} \tr A$", r"$\operatorname{tr} A$"),
        (r"`\newcommand{\pi}{3}` $\pi$", r"`\newcommand{\pi}{3}` $\pi$"),
    ],
)
def test_a_macro_reads_as_what_it_stands_for(markdown, plain):
    assert signs(markdown) == signs(plain)
    assert statement_warnings(markdown) == []


def test_a_notebooks_macros_reach_its_later_cells_and_no_other_text():
    cells = (Cell("markdown", r"$\newcommand{\R}{\mathbb{R}}$", 1), Cell("markdown", r"$\R$", 2))
    assert Page(render_work(Work((Document("tp.ipynb", cells),)), "fr")).text.endswith("ℝ")
    assert signs(r"$\R$") == r"\R"


def test_the_author_is_told_once_of_each_thing_that_is_shown_as_typed():
    unknown, broken = statement_warnings(r"$\grad f$, $\grad g$ et $\left( x^$")
    assert r"unknown macro \grad" in unknown
    assert r"\left( x^" in broken


def test_a_macro_cannot_make_a_vast_page():
    markdown = rf"$\def\a{{{'x+' * 400}}}$" + r" $\a$" * 3000
    assert 0 < render_prose(markdown).count("<mi>x</mi>") < 400 * 3000 / 20


def test_the_commands_warn_once_for_a_lab_in_one_language(capsys):
    warn_of_statements(SimpleNamespace(name="tp2", statement=lambda language: r"$\grad f$"))
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith(r"warning: the statement of tp2: unknown macro \grad")
