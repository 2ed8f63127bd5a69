"""Ties an output folder to the renderers, which are loaded only when a page has to be drawn."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from grader.cohort.graded import GradedClass, Pages
from grader.cohort.opening import open_class
from grader.cohort.versions import source_digest
from grader.model.overview import Overview
from grader.model.result import Result
from grader.model.text import Language


def _report(result: Result, language: Language) -> str:
    from reports.student import render_report

    return render_report(result, language)


def _index(overview: Overview, language: Language) -> str:
    from reports.dashboard import render_index

    return render_index(overview, language)


def pages() -> Pages:
    return Pages(_report, _index, source_digest("reports") + source_digest("grader"))


@contextmanager
def finished_class(folder: Path) -> Iterator[GradedClass]:
    """The class graded into `folder`, under its lock, with every report showing the final marks."""
    with open_class(folder, pages()) as graded:
        graded.refuse_outdated_results()
        yield graded
