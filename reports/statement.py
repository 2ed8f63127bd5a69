"""An assignment's statement as an offline page."""

from markupsafe import Markup

from grader.model.text import Language
from reports.pages import page
from reports.prose import read_prose, render_prose
from reports.safe import one_line

__all__ = ["render_statement", "statement_warnings"]


def render_statement(title: str, markdown: str, language: Language) -> str:
    """`title` heads the page unless the text has a main heading of its own."""
    text = render_prose(markdown, language)
    heading = "" if "<h1>" in text else Markup("<h1>{}</h1>").format(one_line(title))
    body = Markup('<main class="statement prose">{}{}</main>').format(heading, text)
    return page(title, body, language, ("base", "work"))


def statement_warnings(markdown: str) -> list[str]:
    """For the author: the LaTeX that students would see as it was typed."""
    prose = read_prose(markdown)
    return [
        *(f"unknown macro {one_line(name)}: define it first, with \\newcommand" for name in prose.unknown),
        *(f"this formula cannot be typeset: {one_line(latex, 80)}" for latex in prose.unreadable),
    ]
