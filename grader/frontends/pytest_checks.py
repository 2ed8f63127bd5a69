"""Grades the work for the pytest plugin, and describes each check as a test."""

from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

import click
from msgspec import Struct

from grader.errors import InputError
from grader.frontends.lookup import find_assignment
from grader.frontends.narrow_output import fitted
from grader.frontends.report_file import spare_own_files
from grader.frontends.self_check import public_judge, read_work
from grader.intake.submission import Bundle
from grader.labs.loading import load_assignment
from grader.model.result import Result
from grader.model.text import Language, Text

_HIDDEN = Text("test caché, lancé à la correction", "hidden check, run in grading")
_MANUAL = Text("noté à la main", "marked by hand")
_STAFF_ONLY = "a student kit has no hidden check and no solution: this option needs the full product"


class CheckAsTest(Struct):
    name: str
    title: str
    is_hidden: bool
    is_bonus: bool
    skipped: str | None  # why
    failure: str | None


def checks_as_tests(
    assignment: str,
    work: list[str],
    junit: str | None,
    language: Language,
    hidden: bool,
    solution: bool,
    encoding: str,
) -> tuple[str, list[CheckAsTest], str]:
    """The assignment's name, the tests and a summary.

    All text is fitted to `encoding`: for one letter that its terminal lacks, pytest escapes the whole.
    """
    from reports.terminal import render_terminal

    paths, outputs = list(map(Path, work)), [Path(junit)] if junit else []
    spare_own_files(None, outputs, paths, language)
    if hidden or solution:
        result = _with_hidden_checks(assignment, None if solution else read_work(paths, language, outputs))
    else:
        with public_judge(find_assignment(assignment, language)) as judge:
            result = judge.grade(read_work(paths, language, outputs))
    tests = list(_tests(result, language, encoding, excuses_bonus=not solution))
    return result.assignment, tests, fitted(click.unstyle(render_terminal(result, language)), encoding)


def _with_hidden_checks(assignment: str, bundle: Bundle | None) -> Result:
    """Of the lab's own solution, if there is no `bundle`."""
    if find_spec("grader.cohort") is None:
        raise InputError(_STAFF_ONLY)
    from grader.cohort.secret import load_secret, secret_folder
    from grader.judging.judge import Judge
    from grader.tools.kit.trial import solution_of

    with Judge(load_assignment(assignment), load_secret(), [secret_folder()]) as judge:
        return judge.grade(bundle or Bundle({"solution.py": solution_of(judge.checkbook).encode()}))


def _tests(result: Result, language: Language, encoding: str, excuses_bonus: bool) -> Iterator[CheckAsTest]:
    from reports.terminal import printable
    from reports.text import describe_check

    for task in result.tasks:
        for check in task.checks or (None,):
            skipped = _MANUAL if check is None else _HIDDEN if check.hidden and result.public_only else None
            failure = None
            if check and not skipped and check.outcome != "passed":
                reason = task.reason if check.outcome == "not_run" else None
                text = (
                    reason.to(language)
                    if reason
                    else describe_check(check, language, result.tasks, result.work)
                )
                failure = fitted("\n".join(map(printable, text.splitlines())), encoding)
            yield CheckAsTest(
                name=f"{task.id}.{check.id}" if check else task.id,
                title=fitted(f"{task.id} — {(check or task).title.to(language)}", encoding),
                is_hidden=bool(check and check.hidden),
                is_bonus=task.bonus and excuses_bonus,
                skipped=skipped.to(language) if skipped else None,
                failure=failure,
            )
