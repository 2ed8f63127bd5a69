"""A result's parts as plain text, for the formats that have no layout of their own."""

from collections.abc import Iterable, Sequence

from grader.model.result import CheckResult, TaskResult
from grader.model.text import Language, Notice
from grader.model.work import Work
from reports.safe import clean, one_line
from reports.spots import Spot, line_at, spots
from reports.standing import FirstFix, check_remark, check_state, worst_first
from reports.words import Words

__all__ = ["describe_check"]

MAX_WITNESS = 20_000  # letters


def describe_check(
    check: CheckResult, language: Language, tasks: Sequence[TaskResult] = (), work: Work | None = None
) -> str:
    """What a student may read about a check. `tasks` and `work` are those of its result."""
    words = Words(language, work=work)
    task = next((task for task in tasks if any(own is check for own in task.checks)), None)
    places = [Spot("where", check.where)] if check.where else []
    if task and check_state(check) == "failed":
        places = spots(task, check, words.work)
    lines = [words.plain(check.message), *_details(check, places, words), check_remark(check, tasks, words)]
    if witness := witness_lines(check):
        lines.append("\n".join([words("witness_how"), *witness]))
    return "\n".join(filter(None, lines))


def fix_title(fix: FirstFix, words: Words) -> str:
    return f"{words.title(fix.task.title)} — {fix.title}" if fix.task and fix.check else fix.title


def fix_lines(fix: FirstFix, words: Words) -> list[str]:
    return list(filter(None, [fix.message, *_details(fix.check, fix.spots, words), fix.consequence]))


def notice_lines(notices: Iterable[Notice], words: Words, limit: int) -> list[str]:
    ordered = worst_first(notices)
    lines = [
        words.plain(notice.message) + (f" ({words.place(notice.where)})" if notice.where else "")
        for notice in ordered[:limit]
    ]
    return [*lines, words("more_notices", len(ordered) - limit)] if len(ordered) > limit else lines


def spot_label(spot: Spot, words: Words) -> str:
    return words("in_function", name=one_line(spot.function)) if spot.function else words(spot.kind)


def witness_lines(check: CheckResult | None) -> list[str]:
    """Whole or not at all: half of it would not run."""
    source = check.witness if check and check.outcome != "passed" else ""
    return clean(source).strip("\n").split("\n") if source.strip() and len(source) <= MAX_WITNESS else []


def _details(check: CheckResult | None, places: list[Spot], words: Words) -> list[str]:
    parts = {"seen": check.seen, "expected": check.expected, "hint": check.hint} if check else {}
    lines = [
        words("labelled", label=words(key), text=words.plain(text)) for key, text in parts.items() if text
    ]
    for spot in places:
        lines.append(words("labelled", label=spot_label(spot, words), text=words.place(spot.where)))
        if spot.is_line and (code := one_line(line_at(words.work, spot.where)).replace("`", "'")):
            lines.append(f"`{code}`")
        lines.append(words.plain(spot.words))
    return lines
