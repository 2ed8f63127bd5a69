"""The short result that `optigrade check` prints."""

import re
import textwrap

import click

from grader.model.result import Result
from grader.model.text import Language
from reports.safe import clip, one_line
from reports.standing import first_fix, lateness_line, praise, standing, task_points, task_state
from reports.text import fix_lines, fix_title, notice_lines, witness_lines
from reports.words import Words

__all__ = ["printable", "render_terminal"]

SIGNS = {
    "passed": ("✓", "green"),
    "failed": ("✗", "red"),
    "partial": ("✗", "yellow"),
    "missing": ("✗", "red"),
    "needs_review": ("?", "yellow"),
    "grader_error": ("!", "magenta"),
}
MAX_NOTICES, MAX_WITNESS_LINES = 5, 30
_CI_COMMAND = re.compile(r"^(\s*:)(?=:)|(##)(?=\[|vso\[)")


def printable(text: str) -> str:
    """One line that can steer neither a terminal nor the CI runner that reads its log."""
    return _CI_COMMAND.sub(r"\g<0> ", one_line(text, 2000))


def render_terminal(result: Result, language: Language, *, width: int = 100) -> str:
    """Holds colour codes, which `click.echo` drops when the output is not a terminal."""
    words = Words(language, work=result.work)
    width = max(width, 40)
    blocks = [
        [click.style(printable(words.title(result.title)), bold=True)],
        _task_table(result, words, width),
        _notices(result, words, width),
        _advice(result, words, width),
        _mark(result, words, width),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _task_table(result: Result, words: Words, width: int) -> list[str]:
    titles = [
        printable(clip(words.title(task.title), max(width - 40, 20))) + (f" ({words('bonus')})" * task.bonus)
        for task in result.tasks
    ]
    column = max(map(len, titles), default=0)
    lines = []
    for task, title in zip(result.tasks, titles, strict=True):
        state = task_state(task, result.public_only)
        sign, colour = SIGNS.get(state, ("·", None))
        points = task_points(task, words, result.public_only)
        outcome = click.style(words(state), fg=colour)
        lines.append(f"  {click.style(sign, fg=colour)} {title:<{column}}  {points:>11}  {outcome}")
    return lines


def _notices(result: Result, words: Words, width: int) -> list[str]:
    fix = first_fix(result, words)
    notices = [
        notice
        for notice in result.notices
        if notice.level != "info" and not (fix and fix.message == words.plain(notice.message))
    ]
    lines = [
        line
        for text in notice_lines(notices, words, MAX_NOTICES)
        for line in _wrap(text, words, width, "  ! ")
    ]
    return [click.style(words("notices"), fg="yellow", bold=True), *lines] if lines else []


def _advice(result: Result, words: Words, width: int) -> list[str]:
    lines = [click.style(line, fg="green") for line in _wrap(praise(result, words), words, width)]
    if fix := first_fix(result, words):
        heading = words("labelled", label=fix.heading, text=fix_title(fix, words))
        lines += [click.style(line, bold=True) for line in _wrap(heading, words, width)]
        lines += [line for text in fix_lines(fix, words) for line in _wrap(text, words, width, "  ")]
        lines += _witness(witness_lines(fix.check), words, width)
    return lines


def _witness(source: list[str], words: Words, width: int) -> list[str]:
    """Neither wrapped nor indented, so that it runs as it is pasted."""
    if not source:
        return []
    fits = len(source) <= MAX_WITNESS_LINES
    lead = words(
        "labelled", label=words("witness"), text=words("witness_how" if fits else "witness_in_report")
    )
    code = [click.style(_CI_COMMAND.sub(r"\g<0> ", line), fg="cyan") for line in source if fits]
    return ["", *_wrap(lead, words, width), *code]


def _mark(result: Result, words: Words, width: int) -> list[str]:
    mark = standing(result, words)
    headline = words("labelled", label=mark.label, text=words.out_of(mark.points, mark.maximum))
    remarks = list(mark.remarks)
    if late := lateness_line(result, words):
        remarks.append(words("labelled", label=late[0], text=late[1]))
    return [
        click.style(headline, bold=True),
        *(line for text in remarks for line in _wrap(text, words, width)),
    ]


def _wrap(text: str, words: Words, width: int, lead: str = "") -> list[str]:
    lines = textwrap.wrap(words.unbreakable(printable(text)), width - len(lead), break_on_hyphens=False)
    return [
        (" " * len(lead) if index else lead) + printable(line.replace("\u00a0", " "))
        for index, line in enumerate(lines)
    ]
