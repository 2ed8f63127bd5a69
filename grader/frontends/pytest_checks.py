"""An assignment's checks as pytest items. The work is graded once, while they are collected."""

import sys
from collections.abc import Generator, Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import click
import pytest

from grader.errors import GraderError, InputError
from grader.frontends.lookup import find_assignment
from grader.frontends.narrow_output import fitted
from grader.frontends.report_file import spare_own_files
from grader.frontends.self_check import public_judge, read_work
from grader.labs.loading import load_assignment
from grader.model.result import CheckResult, Result, TaskResult
from grader.model.text import Language, Text
from reports.terminal import printable, render_terminal
from reports.text import describe_check

_HIDDEN = Text("test caché, lancé à la correction", "hidden check, run in grading")
_MANUAL = Text("noté à la main", "marked by hand")
_STAFF_ONLY = "--optigrade-hidden needs the full product: a student kit has no hidden check"


def _legible(text: str) -> str:
    """For one letter that its terminal lacks, pytest escapes the whole text, line ends included."""
    return fitted(text, sys.__stdout__.encoding if sys.__stdout__ else "utf-8")


class Checks:
    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._language: Language = config.getoption("optigrade_lang")
        self._result: Result | None = None

    @pytest.hookimpl(wrapper=True)
    def pytest_make_collect_report(
        self, collector: pytest.Collector
    ) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
        report = yield
        if isinstance(collector, pytest.Session):
            try:
                self._result = result = self._grade()
            except InputError as error:
                raise pytest.UsageError(f"optigrade: {printable(str(error))}") from None
            except GraderError as error:
                pytest.exit(f"optigrade: {error}", pytest.ExitCode.INTERNAL_ERROR)
            name = result.assignment
            report.result.append(
                _Assignment.from_parent(
                    collector, name=name, nodeid=name, result=result, language=self._language
                )
            )
        return report

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        if self._result and not self._config.getoption("collectonly"):
            terminalreporter.section("optigrade")
            terminalreporter.line(_legible(click.unstyle(render_terminal(self._result, self._language))))

    def _grade(self) -> Result:
        option, language = self._config.getoption, self._language
        paths = [Path(path) for path in option("optigrade_submission") or ["."]]
        outputs = [Path(junit)] if (junit := option("xmlpath", None)) else []
        spare_own_files(None, outputs, paths, language)
        bundle = read_work(paths, language, outputs)
        if not option("optigrade_hidden"):
            with public_judge(find_assignment(option("optigrade"), language)) as judge:
                return judge.grade(bundle)
        if find_spec("grader.cohort") is None:
            raise InputError(_STAFF_ONLY)
        from grader.cohort.secret import load_secret, secret_folder
        from grader.judging.judge import Judge

        with Judge(load_assignment(option("optigrade")), load_secret(), [secret_folder()]) as judge:
            return judge.grade(bundle)


class _Assignment(pytest.Collector):
    def __init__(self, *, result: Result, language: Language, **others: Any) -> None:
        super().__init__(**others)
        self.result, self.language = result, language

    def collect(self) -> Iterator[pytest.Item]:
        for task in self.result.tasks:
            for check in task.checks or (None,):
                name = f"{task.id}.{check.id}" if check else task.id
                yield _Check.from_parent(self, name=name, graded=self, task=task, check=check)


class _Check(pytest.Item):
    def __init__(self, *, graded: _Assignment, task: TaskResult, check: CheckResult | None, **others: Any):
        super().__init__(**others)
        self._graded, self._task, self._check = graded, task, check
        if check is None or (check.hidden and graded.result.public_only):
            self.add_marker(pytest.mark.skip((_HIDDEN if check else _MANUAL).to(graded.language)))
        elif task.bonus and check.outcome != "passed":
            self.add_marker(pytest.mark.xfail(reason="bonus"))

    def runtest(self) -> None:
        check, language = self._check, self._graded.language
        if check is None or check.outcome == "passed":
            return
        reason = self._task.reason if check.outcome == "not_run" else None
        text = reason.to(language) if reason else describe_check(check, language, self._graded.result.tasks)
        pytest.fail(_legible("\n".join(map(printable, text.splitlines()))), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        title = (self._check or self._task).title.to(self._graded.language)
        return self.config.rootpath / self._graded.name, 0, _legible(f"{self._task.id} — {title}")
