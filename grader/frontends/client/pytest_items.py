"""An assignment's checks as pytest items. The work is graded once, while they are collected."""

import sys
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

import pytest

from .engine import EngineError, ask


class Checks:
    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._summary = ""

    @pytest.hookimpl(wrapper=True)
    def pytest_make_collect_report(
        self, collector: pytest.Collector
    ) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
        report = yield
        if isinstance(collector, pytest.Session):
            name, tests, self._summary = self._grade()
            report.result.append(_Assignment.from_parent(collector, name=name, nodeid=name, tests=tests))
        return report

    # The type is in quotes because pytest 8.0 does not export it.
    def pytest_terminal_summary(self, terminalreporter: "pytest.TerminalReporter") -> None:
        if self._summary and not self._config.getoption("collectonly"):
            terminalreporter.section("optigrade")
            terminalreporter.line(self._summary)

    def _grade(self) -> Any:
        option = self._config.getoption
        try:
            return ask(
                "tests",
                assignment=option("optigrade"),
                work=option("optigrade_submission") or ["."],
                junit=option("xmlpath", None),
                language=option("optigrade_lang"),
                hidden=option("optigrade_hidden"),
                solution=option("optigrade_solution"),
                encoding=sys.__stdout__.encoding if sys.__stdout__ else "utf-8",
            )
        except EngineError as error:
            if error.is_input:
                raise pytest.UsageError(f"optigrade: {error}") from None
            pytest.exit(f"optigrade: {error}", pytest.ExitCode.INTERNAL_ERROR)


class _Assignment(pytest.Collector):
    def __init__(self, *, tests: list[dict[str, Any]], **others: Any) -> None:
        super().__init__(**others)
        self._tests = tests

    def collect(self) -> Iterator[pytest.Item]:
        for test in self._tests:
            yield _Check.from_parent(self, name=test["name"], test=test)


class _Check(pytest.Item):
    """`test` has the fields of `grader.frontends.pytest_checks.CheckAsTest`."""

    def __init__(self, *, test: dict[str, Any], **others: Any) -> None:
        super().__init__(**others)
        self._test = test
        if test["is_hidden"]:
            self.extra_keyword_matches.add("hidden")
        if test["skipped"]:
            self.add_marker(pytest.mark.skip(test["skipped"]))
        elif test["is_bonus"] and test["failure"] is not None:
            self.add_marker(pytest.mark.xfail(reason="bonus"))

    def runtest(self) -> None:
        if self._test["failure"] is not None:
            pytest.fail(self._test["failure"], pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.config.rootpath / self.nodeid.partition("::")[0], 0, self._test["title"]
