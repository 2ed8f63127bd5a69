"""Parts of a report for the instructor's own pages. They hold no script and no style attribute."""

from markupsafe import Markup

from grader.model.result import TaskResult
from grader.model.text import Language
from grader.model.work import Work
from reports.pages import styles
from reports.sections import SHEETS, Sections
from reports.words import Words

__all__ = ["render_checks", "render_work", "stylesheet"]


def stylesheet() -> str:
    """Applies inside an element of class `og`."""
    return styles(*SHEETS)


def render_work(work: Work, language: Language) -> Markup:
    return Sections((), work, Words(language, work=work), staff=True).work()


def render_checks(task: TaskResult, work: Work, language: Language) -> Markup:
    """With the staff notes. Places link to the lines that `render_work` shows."""
    return Sections((task,), work, Words(language, work=work), staff=True).task(task, heading=False)
