"""The options with which `check` and `grade` speak to a CI job."""

import functools
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from grader.errors import InputError
from grader.model.result import Result
from grader.model.text import Language

_FILE = click.Path(dir_okay=False, readable=False, path_type=Path)


@dataclass(frozen=True)
class CiOutputs:
    junit: Path | None = None
    summary: Path | None = None
    fail_under: float | None = None

    def write(
        self, results: Callable[[], Iterable[Result]], language: Language, summary: Callable[[], str]
    ) -> None:
        """Write the files that were asked for. Neither function is called unless its file is."""
        if self.junit:
            from reports.junit import render_junit

            _save(self.junit, render_junit(results(), language))
        if self.summary:
            _save(self.summary, summary())

    def fails(self, score: float) -> bool:
        return self.fail_under is not None and round(score, 6) < self.fail_under


def _save(path: Path, text: str) -> None:
    # Written in place: the file may be one that the CI runner holds open, or /dev/stdout.
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    except (PermissionError, NotADirectoryError, FileExistsError) as error:
        raise InputError(f"{path}: cannot be written ({error.strerror})") from error


def _score(text: str) -> float:
    try:
        score = float(text.replace(",", "."))
    except ValueError:
        score = math.nan
    if not 0 <= score < math.inf:
        raise click.BadParameter(f"{text!r} is not a number of points")
    return score


def ci_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the three options to a command, which receives them as `ci`."""

    @click.option("--junit", type=_FILE, help="Write JUnit XML to this file.")
    @click.option("--summary", type=_FILE, help="Write a Markdown summary to this file.")
    @click.option("--fail-under", type=_score, metavar="POINTS", help="Exit with 1 if a score is below this.")
    @functools.wraps(command)
    def with_ci(junit: Path | None, summary: Path | None, fail_under: float | None, **others: Any) -> Any:
        return command(ci=CiOutputs(junit, summary, fail_under), **others)

    return with_ci
