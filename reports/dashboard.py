"""`index.html`: the class at a glance, for the instructor only."""

from functools import lru_cache
from urllib.parse import quote

from markupsafe import Markup

from grader.model.overview import Excerpt, Overview
from grader.model.text import Language
from reports import class_view
from reports.excerpts import code_rows
from reports.pages import page, render
from reports.plots.figure import draw_plot
from reports.safe import Budget, clean
from reports.spots import source_lines
from reports.words import Words

__all__ = ["render_index"]

EXCERPT_BYTES, ALL_EXCERPTS_BYTES = 80_000, 3_000_000


def render_index(overview: Overview, language: Language) -> str:
    """One offline page, which links to `<team>/report.html` beside it."""
    words = Words(language, "class")
    teams, settled = overview.teams, class_view.settled(overview.teams)
    excerpts = Budget(ALL_EXCERPTS_BYTES)
    body = render(
        "index",
        words=words,
        overview=overview,
        figures=class_view.class_figures(overview, words),
        rows=class_view.team_rows(overview, words),
        anomalies=class_view.class_anomalies(overview),
        columns=class_view.task_columns(teams),
        mistakes=class_view.commonest_mistakes(teams),
        rates=class_view.pass_rates(teams),
        missing=class_view.missing_counts(teams),
        histogram=draw_plot(class_view.histogram(settled, words), words) if settled else "",
        report_of=lambda team: f"{quote(clean(team), safe='')}/report.html",
        show=lambda excerpt: "" if excerpts.exceeded else excerpts.join([_code(excerpt)]),
    )
    title = f"{words.title(overview.title)} · {words('the_class')}"
    return page(title, body, language, ("base", "plots", "work", "dashboard"), script="dashboard")


@lru_cache(maxsize=256)  # the page is drawn again after each mark
def _code(excerpt: Excerpt) -> Markup:
    rows = code_rows(source_lines(excerpt.source), marked=set(excerpt.shared_lines))
    return Markup('<div class="code">{}</div>').format(Budget(EXCERPT_BYTES).join(rows))
