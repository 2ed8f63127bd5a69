"""A result's parts as plain text, for the formats that have no layout of their own."""

from collections.abc import Iterable

from grader.model.result import CheckResult, TaskResult
from grader.model.text import Language, Location, Notice
from reports.standing import FirstFix, check_remark, worst_first
from reports.words import Words

__all__ = ["describe_check"]


def describe_check(check: CheckResult, language: Language, tasks: Iterable[TaskResult] = ()) -> str:
    """What a student may read about a check. `tasks` lets it name the check that paid for a mistake."""
    words = Words(language)
    lines = [words.plain(check.message), *_details(check, check.where, words)]
    return "\n".join(filter(None, [*lines, check_remark(check, tasks, words)]))


def fix_title(fix: FirstFix, words: Words) -> str:
    return f"{words.title(fix.task.title)} — {fix.title}" if fix.task and fix.check else fix.title


def fix_lines(fix: FirstFix, words: Words) -> list[str]:
    return list(filter(None, [fix.message, *_details(fix.check, fix.where, words)]))


def notice_lines(notices: Iterable[Notice], words: Words, limit: int) -> list[str]:
    ordered = worst_first(notices)
    lines = [
        words.plain(notice.message) + (f" ({words.place(notice.where)})" if notice.where else "")
        for notice in ordered[:limit]
    ]
    return [*lines, words("more_notices", len(ordered) - limit)] if len(ordered) > limit else lines


def _details(check: CheckResult | None, where: Location | None, words: Words) -> list[str]:
    parts = {"seen": check.seen, "expected": check.expected, "hint": check.hint} if check else {}
    texts = {key: words.plain(text) for key, text in parts.items()}
    texts["where"] = words.place(where) if where else ""
    return [words("labelled", label=words(key), text=text) for key, text in texts.items() if text]
