"""Where in their code a student is sent. A line is pointed out only when something is known of that line."""

import re
from typing import Literal, NamedTuple

from grader.model.result import CheckResult, Result, TaskResult
from grader.model.text import Location, Notice, Text
from grader.model.work import Cell, Work
from reports.safe import clean

MAX_SOURCE = 150_000  # letters
_HEADER = re.compile(r"\s*(?:(?:async\s+)?def\s+(\w+)|@|class\s)")
_UNDEFINED = re.compile(r"NameError(?:: name '(\w+)')?")
_UNPARSED = ("syntax-error", "python-2")  # how their keys begin
_NOT_RUN = ("dropped-statement", "absent-import")


class Spot(NamedTuple):
    """`kind` is also the key of its label: the faulty line, the line of an error, or a mere place."""

    kind: Literal["fault", "error_at", "where"]
    where: Location
    function: str = ""
    words: Text | None = None

    @property
    def is_line(self) -> bool:
        return self.kind != "where"


def source_lines(source: str) -> list[str]:
    """Numbered as Python numbers them: only line ends count, not form feeds."""
    return clean(source[:MAX_SOURCE].replace("\f", " ")).rstrip().split("\n")


def cell_at(work: Work, where: Location) -> Cell | None:
    cells = (cell for document in work.documents if document.name == where.file for cell in document.cells)
    return next((cell for cell in cells if cell.number == where.cell), None)


def line_at(work: Work, where: Location | None) -> str:
    cell = where and cell_at(work, where)
    lines = source_lines(cell.source) if cell else []
    return lines[where.line - 1] if where and where.line and 0 < where.line <= len(lines) else ""


def fault_spot(task: TaskResult) -> Spot | None:
    """With words but no line, as when two lines disagree, it is the function."""
    if task.fault:
        return Spot("fault", task.fault, words=task.fault_words)
    return (
        Spot("where", task.where, task.function, task.fault_words)
        if task.where and task.fault_words
        else None
    )


def check_spot(task: TaskResult, check: CheckResult | None, work: Work) -> Spot | None:
    """A check's place is the line of its crash. Without a crash, it is that of the function's header."""
    where = (check and check.where) or task.where
    if where is None:
        return None
    header = _HEADER.match(line_at(work, where))
    if where != task.where and not header and check and check.outcome in ("failed", "needs_review"):
        return Spot("error_at", where)
    name = (header and header[1]) or ""
    return Spot("where", where, (task.function or name) if where == task.where else name or task.function)


def spots(task: TaskResult, check: CheckResult | None, work: Work) -> list[Spot]:
    """The faulty line, then the line of a crash if that is another. With neither, the function."""
    own = check_spot(task, check, work)
    fault = fault_spot(task) if check is None or check.outcome == "failed" else None
    if fault and own and (not own.is_line or own.where == fault.where):
        own = None
    return [spot for spot in (fault, own) if spot]


def notice_spots(notice: Notice) -> list[Spot]:
    return [Spot("error_at", notice.where)] if notice.where else []


def cause_of(result: Result, message: Text | None, where: Location | None) -> Notice | None:
    """The statement that was left out and so caused this failure: a definition, or a name's origin."""
    unparsed = [notice for notice in result.notices if notice.key.startswith(_UNPARSED)]
    undefined = _UNDEFINED.search(message.en) if message else None
    if not undefined:
        return next((notice for notice in unparsed if where and notice.where == where), None)
    not_run = [
        notice
        for notice in result.notices
        if notice.key in _NOT_RUN and not _UNDEFINED.search(notice.message.en)
    ]
    origins = (
        each for each in unparsed + not_run if _defines(line_at(result.work, each.where), undefined[1])
    )
    return next(origins, next(iter(unparsed), None))


def _defines(line: str, name: str | None) -> bool:
    """Whether a line, which may not parse, was meant to give this name. A hidden case does not tell it."""
    if name is None:
        return bool(re.search(r"\bimport\b", line))
    given = re.match(r"\s*(?:(?:from|import)\b[^#]*|(?:def|class)\s+\w+|[\w\s,]*=)", line)
    return given is not None and bool({name, "*"} & set(re.findall(r"\w+|\*", given[0])))
