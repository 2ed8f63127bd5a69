"""`report.html`: what a team gets back."""

from markupsafe import Markup

from grader.model.result import Result
from grader.model.text import Language
from reports.pages import page
from reports.sections import SHEETS, Sections
from reports.words import Words

__all__ = ["render_report"]


def render_report(result: Result, language: Language) -> str:
    """One offline page under 5 MB, with no script and nothing meant for staff."""
    words = Words(language, work=result.work)
    sections = Sections(result.tasks, result.work, words, result.public_only, patches=result.patches_released)
    body = Markup('<main id="top">{}{}{}</main><footer><a href="#top">{}</a></footer>').format(
        sections.opening(result), sections.all_tasks(), sections.work(), words("back_to_top")
    )
    title = " · ".join(filter(None, (words.title(result.title), result.team)))
    return page(title, body, language, SHEETS)
