"""A result in a notebook's output cell."""

from markupsafe import Markup

from grader.model.result import Result
from grader.model.text import Language
from grader.model.work import Work
from reports.pages import dark_when, render, styles
from reports.sections import SHEETS, Sections
from reports.standing import first_fix, standing, worst_first
from reports.words import Words

__all__ = ["render_inline"]

# The notebook's own theme decides, not the system's: JupyterLab's, VS Code's and Colab's.
DARK_NOTEBOOKS = ('[data-jp-theme-light="false"]', ".vscode-dark", 'html[theme="dark"]')


def render_inline(result: Result, language: Language) -> str:
    """A fragment whose style touches nothing outside it. Of the code, it shows only the lines to look at."""
    words = Words(language, work=result.work)
    sections = Sections(result.tasks, Work(), words, result.public_only, patches=result.patches_released)
    return str(
        render(
            "inline",
            css=Markup(styles(*SHEETS) + dark_when(*DARK_NOTEBOOKS)),
            page=sections,
            words=words,
            mark=standing(result, words),
            fix=first_fix(result, words),
            notices=worst_first(result.notices)[:10],
        )
    )
