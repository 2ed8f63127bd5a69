"""Markdown for a CI job's summary page."""

import re
from collections.abc import Iterable

from grader.model.overview import Overview
from grader.model.result import Result
from grader.model.text import Language
from reports.class_view import class_anomalies, class_figures, commonest_mistakes, team_rows
from reports.safe import Budget, one_line
from reports.standing import first_fix, lateness_line, praise, standing, task_points, task_state
from reports.text import fix_lines, fix_title, notice_lines, witness_lines
from reports.words import CODE_SPAN, Words

__all__ = ["render_class_summary", "render_summary"]

MAX_BYTES = 1_000_000  # GitHub refuses a summary above 1 MiB
SIGNS = {
    "passed": "✅",
    "failed": "❌",
    "partial": "❌",
    "missing": "❌",
    "needs_review": "⚠️",
    "grader_error": "⚠️",
}
_MARKUP = re.compile(r"[\\`*_\[\]|~$#]|^[-+=]|(?<=\d)[.)](?= )|:(?=\S)|(?<=www)\.")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "@": "@\u200b"})


def render_summary(result: Result, language: Language) -> str:
    words = Words(language, work=result.work)
    mark = standing(result, words)
    headline = words("labelled", label=mark.label, text=words.out_of(mark.points, mark.maximum))
    title = " · ".join(filter(None, (words.title(result.title), result.team)))
    lines = [f"## {_text(title)}", "", f"**{headline}**", ""]
    remarks = [*mark.remarks, praise(result, words)]
    if late := lateness_line(result, words):
        remarks.append(words("labelled", label=late[0], text=late[1]))
    lines += [f"{_text(remark)}\n" for remark in remarks if remark]
    if fix := first_fix(result, words):
        lines += _section(
            words("labelled", label=fix.heading, text=fix_title(fix, words)), fix_lines(fix, words)
        )
        if witness := witness_lines(fix.check):
            lines += [words("witness_how"), "", *(f"    {line}" for line in witness), ""]
    lines += _table_head(words("task"), words("outcome"), words("points_heading"))
    for task in result.tasks:
        state = task_state(task, result.public_only)
        title = words.title(task.title) + f" ({words('bonus')})" * task.bonus
        outcome = f"{SIGNS.get(state, '')} {words(state)}"
        lines.append(_row(title, outcome, task_points(task, words, result.public_only)))
    lines += ["", *_section(words("notices"), notice_lines(result.notices, words, limit=10))]
    return _within_limit(lines, words)


def render_class_summary(overview: Overview, language: Language) -> str:
    """For staff: it names every team."""
    words = Words(language, "class")
    figures = " · ".join(
        words("labelled", label=label, text=value) for label, value in class_figures(overview, words)
    )
    mistakes = [
        words("labelled", label=words.title(tally.mistake.title), text=words("teams", tally.teams))
        for tally in commonest_mistakes(overview.teams)[:10]
    ]
    lines = [f"## {_text(words.title(overview.title))}", "", figures, ""]
    lines += _section(words("mistakes"), mistakes)
    lines += _section(
        words("anomalies"), [words.plain(anomaly.message) for anomaly in class_anomalies(overview)[:50]]
    )
    lines += _table_head(words("team"), words("attention"), words("mark_final"))
    lines += [
        _row(row.team.team, " · ".join(row.reasons), words.out_of(row.team.score, row.team.max_score))
        for row in team_rows(overview, words)
    ]
    return _within_limit(lines, words)


def _text(text: str) -> str:
    """Shown as written: no link, image, mention, formula or HTML. Code between backticks stays code."""
    parts = CODE_SPAN.split(one_line(text, 2000))
    parts[::2] = [_MARKUP.sub(r"\\\g<0>", prose).translate(_ENTITIES) or " " for prose in parts[::2]]
    parts[1::2] = [f"`{code}`" for code in parts[1::2]]
    return "".join(parts).strip()


def _section(heading: str, items: list[str]) -> list[str]:
    return [f"### {_text(heading)}", "", *(f"- {_text(item)}" for item in items), ""] if items else []


def _table_head(*headings: str) -> list[str]:
    return [_row(*headings), "|:--|:--|--:|"]


def _row(*cells: str) -> str:
    # A bar ends a cell even inside a code span, so a table has none.
    return "| " + " | ".join(_text(cell.replace("`", "")) for cell in cells) + " |"


def _within_limit(lines: Iterable[str], words: Words) -> str:
    budget = Budget(MAX_BYTES)
    text = str(budget.join(f"{line}\n" for line in lines))
    return f"{text}\n{words('shortened')}\n" if budget.exceeded else text
