"""Reads a solution notebook, and what nbgrader's and Otter's markers say of each cell and line."""

import ast
import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from grader.errors import InputError
from grader.intake.decoding import unix_lines
from grader.intake.magics import cell_magic

_LARGEST = 50_000_000
_BEGIN = re.compile(r"(?i)\s*#+\s*BEGIN (SOLUTION|HIDDEN TESTS)\b")
_END = re.compile(r"(?i)\s*#+\s*END (SOLUTION|HIDDEN TESTS)\b")
_ONE_LINE = re.compile(r"\s*#\s*SOLUTION( NO PROMPT)?\s*$")
_BLOCK = re.compile(r"(?i)\s*(?:```\w*\s*)?#\s*(BEGIN|END) (QUESTION|SOLUTION|TESTS|PROMPT)\b")
_SET_ASIDE = re.compile(r"(?i)\s*(?:```\w*\s*)?#+\s*(IGNORE|ASSIGNMENT CONFIG)\b")
_PROMPT = re.compile(r"(?ms)^[^\n]*# BEGIN PROMPT.*?# END PROMPT[^\n]*$")
_PRIVATE_TEXT = re.compile(
    r"(?is)(?:===|#+|<!--)\s*BEGIN (SOLUTION|MARK SCHEME|HIDDEN TESTS).*?(?:END \1[ =>-]*|\Z)"
    r"|\*\*SOLUTION\b.*"
)
_TOOLS = re.compile(r"\s*(import otter|from otter|grader = otter|grader\.(check|export))")


@dataclass(eq=False)
class Question:
    name: str = ""
    points: float | None = None
    is_manual: bool = False


@dataclass
class SourceCell:
    number: int
    text: str  # code that compiles, or Markdown less its solutions
    is_code: bool
    is_answer: bool = False  # students are to write all or part of it
    is_test: bool = False
    question: Question | None = None
    solution_lines: set[int] = field(default_factory=set)  # from 1
    hidden_lines: set[int] = field(default_factory=set)

    @property
    def file(self) -> str:
        return f"<cell {self.number}>"


def read_cells(path: Path) -> list[SourceCell]:
    question, block, cells = None, "", []
    for number, raw in enumerate(_raw_cells(path), 1):
        source, settings = raw["source"], raw.get("metadata", {}).get("nbgrader", {})
        is_closed = "BEGIN SOLUTION" in source and "END SOLUTION" in source
        if raw["cell_type"] != "code" and not is_closed and (marker := _BLOCK.match(source)):
            begins, kind = marker[1].upper() == "BEGIN", marker[2].upper()
            if kind == "QUESTION":
                question = _otter_question(source) if begins else None
            block = kind if begins and kind != "QUESTION" else ""
        elif raw["cell_type"] in ("code", "markdown") and not _SET_ASIDE.match(source):
            cell = SourceCell(number, source, raw["cell_type"] == "code", question=question)
            cell.is_answer = block == "SOLUTION" or bool(settings.get("solution"))
            cell.is_test = block == "TESTS" or bool(settings.get("grade") and not settings.get("solution"))
            if settings.get("grade") or settings.get("task"):
                points = float(settings.get("points") or 0)
                cell.question = Question(str(settings.get("grade_id", "")), points, not cell.is_test)
            if cell.is_code:
                _mark_lines(cell, path)
            else:
                cell.text = "" if cell.is_answer else _PRIVATE_TEXT.sub("", source).strip()
            cells.append(cell)
    return cells


def digest_of(notebook: Path) -> str:
    """Of its sources: running it again changes nothing."""
    return hashlib.sha256(repr([cell.text for cell in read_cells(notebook)]).encode()).hexdigest()


def _raw_cells(path: Path) -> list[dict[str, Any]]:
    import nbformat

    library: Any = nbformat
    try:
        if path.stat().st_size > _LARGEST:
            raise InputError(f"{path}: larger than {_LARGEST // 10**6} MB: clear its outputs")
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    try:
        cells = library.convert(library.reader.reads(content.decode(json.detect_encoding(content))), 4)[
            "cells"
        ]
        return [
            {**cell, "cell_type": cell["cell_type"], "source": unix_lines("".join(cell["source"]))}
            for cell in cells
        ]
    except Exception:  # it raises many unrelated types
        raise InputError(f"{path}: not a notebook that Jupyter can open: save it again") from None


def _otter_question(source: str) -> Question:
    keys = dict(re.findall(r"(?m)^(name|points|manual): *(\S+)", source))
    points = float(keys["points"]) if re.fullmatch(r"\d+(\.\d*)?", keys.get("points", "")) else None
    return Question(keys.get("name", ""), points, keys.get("manual", "").lower() == "true")


def _mark_lines(cell: SourceCell, path: Path) -> None:
    text = _PROMPT.sub(lambda found: "\n" * found[0].count("\n"), cell.text)
    if magic := cell_magic(text):
        text = magic.body if magic.name in ("time", "timeit", "capture") else ""
    lines, region = text.split("\n"), ""
    for number, line in enumerate(lines, 1):
        region = begun[1].upper() if (begun := _BEGIN.match(line)) else region
        if region == "SOLUTION" or _ONE_LINE.search(line):
            cell.solution_lines.add(number)
        elif region or re.match(r"\s*#+\s*HIDDEN\s*#*$", lines[0]) or re.search(r"(?m)^hidden: *true", text):
            cell.hidden_lines.add(number)
        region = "" if _END.match(line) else region
    if region:
        raise InputError(f"{path}, cell {cell.number}: `BEGIN {region}` has no `END {region}`")
    if cell.is_answer and not cell.solution_lines:
        cell.solution_lines = set(range(1, len(lines) + 1))
    cell.is_answer = bool(cell.solution_lines)
    lines = [re.sub(r"\S.*", "pass", line) if _TOOLS.match(line) else line for line in lines]
    cell.text = _compiling(lines, f"{path}, cell {cell.number}")


def _compiling(lines: list[str], place: str) -> str:
    """Less its magics and shell commands."""
    while True:
        try:
            ast.parse(text := "\n".join(lines))
        except SyntaxError as error:
            index = min(error.lineno or 1, len(lines)) - 1
            if not lines[index].lstrip().startswith(("%", "!", "?")):
                raise InputError(f"{place}, line {index + 1}: {error.msg}") from None
            lines[index] = re.sub(
                r"%time\s+|\S.*", lambda found: "pass" * (found[0].strip() != "%time"), lines[index], count=1
            )
        else:
            return text


def without_solution(cell: SourceCell, node: ast.FunctionDef, blank: str) -> str:
    """The function with `blank` in place of each stretch of solution, or else of its whole body."""
    lines, marked = cell.text.split("\n"), cell.solution_lines
    has_docstring = ast.get_docstring(node) is not None
    if marked and node.lineno not in marked:
        kept = "\n".join(_blanked(lines, range(node.lineno, (node.end_lineno or 0) + 1), marked, blank))
        try:
            ast.parse(kept)
        except SyntaxError:
            pass
        else:
            if not any(_spans_a_mark(each, marked) for each in ast.walk(node)):
                return kept
    docstring = f"    {ast.get_source_segment(cell.text, node.body[0])}\n" if has_docstring else ""
    return f"def {node.name}({ast.unparse(node.args)}):\n{docstring}    {blank}"


def _spans_a_mark(node: ast.AST, marked: set[int]) -> bool:
    """A simple statement of several lines, of which only some are marked."""
    if not isinstance(node, ast.stmt) or hasattr(node, "body"):
        return False
    return len({line in marked for line in range(node.lineno, (node.end_lineno or 0) + 1)}) > 1


def _blanked(lines: list[str], numbers: range, marked: set[int], blank: str) -> Iterator[str]:
    for number in numbers:
        if number not in marked:
            yield lines[number - 1]
        elif number - 1 not in marked:
            code = (each for each in lines[number - 1 :] if each.strip() and each.strip()[0] != "#")
            yield re.sub(r"\S.*", blank, next(code))
