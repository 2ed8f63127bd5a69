"""Gradescope's `results.json`. All output is plain text, since Gradescope's default is HTML."""

import json
from collections.abc import Iterator
from typing import Literal

from grader.model.result import Result, TaskResult
from grader.model.text import Language
from reports.safe import clip
from reports.standing import checks_made, lateness_line, task_reason, task_state
from reports.text import describe_check, notice_lines
from reports.words import Words

__all__ = ["Visibility", "render_crash", "render_gradescope"]

Visibility = Literal["visible", "hidden", "after_due_date", "after_published"]
Test = dict[str, object]


def render_gradescope(
    result: Result, language: Language, *, hidden_visibility: Visibility = "after_published"
) -> str:
    """What is visible at once tells nothing of the hidden checks: no total, and no task's outcome."""
    words = Words(language, work=result.work)
    lines = [words("our_fault_whole")] * (result.status == "grader_error")
    lines += [words("review_whole")] * (result.status == "needs_review")
    if late := lateness_line(result, words):
        lines.append(late[0])
    lines += notice_lines(result.notices, words, limit=20)
    tests = [
        {"number": f"{rank}.{index}", **test}
        for rank, task in enumerate(result.tasks, 1)
        for index, test in enumerate(_tests(task, result, words, hidden_visibility), 1)
    ]
    return _document(result.score, "\n".join(lines), tests)


def render_crash(language: Language, detail: str = "") -> str:
    """Gradescope demands a score, so the text says that this 0 is no mark. Only staff see `detail`."""
    words = Words(language)
    test: Test = {
        "name": words("grader_error"),
        "status": "failed",
        "output": clip(detail, 20_000),
        "visibility": "hidden",
    }
    return _document(0.0, words("crash"), [test])


def _tests(task: TaskResult, result: Result, words: Words, hidden_visibility: Visibility) -> Iterator[Test]:
    title = words.title(task.title) + f" ({words('bonus')})" * task.bonus
    if task.manual:
        yield {
            "name": title,
            "output": f"{words('by_hand')} ({words('points', task.max_points)})",
            "visibility": "visible",
        }
    elif not checks_made(task):
        yield {
            "name": f"{title} — {words(task_state(task))}",
            "status": "passed" if task.outcome == "passed" else "failed",
            "output": task_reason(task, words),
            "visibility": "visible",
            **_score(task.points, task.max_points, task),
        }
    elif task.understood:
        name = f"{title} — {words('understood')}"
        yield {
            "name": name,
            "status": "passed",
            "output": words.plain(task.understood),
            "visibility": "visible",
        }
    for check in checks_made(task):
        yield {
            "name": f"{title} — {words.title(check.title)}",
            "status": "passed" if check.outcome in ("passed", "grader_error") else "failed",
            "output": describe_check(check, words.language, result.tasks, result.work),
            "visibility": hidden_visibility if check.hidden else "visible",
            **_score(check.points, check.max_points, task),
        }


def _score(points: float, maximum: float, task: TaskResult) -> Test:
    return {"score": round(points, 4), "max_score": 0 if task.bonus else round(maximum, 4)}


def _document(score: float, output: str, tests: list[Test]) -> str:
    formats = dict.fromkeys(("output_format", "test_output_format", "test_name_format"), "text")
    visibility = {"visibility": "visible", "stdout_visibility": "hidden"}
    return (
        json.dumps({"score": score, "output": output, **formats, **visibility, "tests": tests}, indent=1)
        + "\n"
    )
