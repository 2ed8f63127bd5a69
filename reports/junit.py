"""JUnit XML: a suite for each team, a case for each check."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grader.model.result import CheckResult, Result, TaskResult
from grader.model.text import Language
from reports.safe import one_line
from reports.standing import check_state, standing, task_reason, task_state
from reports.text import describe_check
from reports.words import Words

__all__ = ["render_junit"]

VERDICTS = {
    "failed": "failure",
    "partial": "failure",
    "missing": "failure",
    "todo": "failure",
    "needs_review": "failure",
    "grader_error": "error",
    "blocked": "skipped",
    "not_run": "skipped",
    "pending": "skipped",
}
COUNTS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def render_junit(results: Iterable[Result], language: Language) -> str:
    """Keeps no result once it is written, so `results` may be a generator over a large class."""
    words = Words(language)
    totals = dict.fromkeys(COUNTS, 0)
    suites = []
    for result in results:
        suite = _suite(result, words)
        for name, tag in COUNTS.items():
            count = sum(1 for _ in suite.iter(tag))
            suite.set(name, str(count))
            totals[name] += count
        indent(suite)
        suites.append(tostring(suite, encoding="unicode") + "\n")
    # Jenkins's schema allows `skipped` on a suite only.
    counts = " ".join(f'{name}="{count}"' for name, count in totals.items() if name != "skipped")
    head = f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="optigrade" {counts}>\n'
    return f"{head}{''.join(suites)}</testsuites>\n"


def _suite(result: Result, words: Words) -> Element:
    name = one_line(f"{result.assignment}.{result.team}", 400)
    suite = Element("testsuite", name=name, time="0")
    properties = SubElement(suite, "properties")
    mark = standing(result, words)
    for key, value in (
        ("score", f"{mark.points:g}"),
        ("max_score", f"{mark.maximum:g}"),
        ("status", result.status),
    ):
        SubElement(properties, "property", name=key, value=value)
    for task in result.tasks:
        for case in _cases(task, result, words):
            case.set("classname", f"{name}.{one_line(task.id)}")
            suite.append(case)
    return suite


def _cases(task: TaskResult, result: Result, words: Words) -> Iterator[Element]:
    verdict = VERDICTS.get(task_state(task))
    # A task that is missing or unread must fail even when no check of its own says so.
    unexplained = verdict == "failure" and all(
        VERDICTS.get(check.outcome) != verdict for check in task.checks
    )
    if unexplained or not task.checks:
        if task.manual or (task.bonus and task.outcome == "missing"):
            verdict = "skipped"
        yield _case(
            task, verdict, "by_hand" if task.manual else task.outcome, task_reason(task, words), words
        )
    for check in task.checks:
        if check.outcome == "not_run" and not (check.hidden and result.public_only):
            continue
        detail = describe_check(check, words.language, result.tasks, result.work)
        yield _case(check, VERDICTS.get(check.outcome), check_state(check), detail, words)


def _case(
    item: TaskResult | CheckResult, verdict: str | None, state: str, detail: str, words: Words
) -> Element:
    # The id keeps names apart, and leaving the points out keeps them the same from push to push.
    case = Element("testcase", name=f"{words.title(item.title)} [{one_line(item.id)}]", time="0")
    if verdict:
        heading = f"{words(state)} ({words.out_of(item.points, item.max_points)})"
        first_line = detail.partition("\n")[0]
        message = words("labelled", label=heading, text=first_line) if detail else heading
        SubElement(case, verdict, message=one_line(message, 500)).text = f"{heading}\n{detail}".strip()
    return case
