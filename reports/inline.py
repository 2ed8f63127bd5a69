"""A result in a notebook's output cell."""

from markupsafe import Markup

from grader.model.result import Result
from grader.model.text import Language
from grader.model.work import Work
from reports.pages import render, styles
from reports.sections import SHEETS, Sections
from reports.standing import standing, worst_first
from reports.words import Words

__all__ = ["render_inline"]


def render_inline(result: Result, language: Language) -> str:
    """A fragment whose style touches nothing outside it. The code is left out: it is in the cell above."""
    words = Words(language)
    sections = Sections(result.tasks, Work(), words, result.public_only)
    return str(
        render(
            "inline",
            css=Markup(styles(*SHEETS)),
            page=sections,
            words=words,
            mark=standing(result, words),
            notices=worst_first(result.notices)[:10],
        )
    )
