"""Finds where top-level statements end in code that may not parse, which `tokenize` gives up on."""

import re

from grader.intake.magics import python_line

_TOKEN = re.compile(r"""#.*|'''|\"\"\"|'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+"|['"].*|[()\[\]{}]""")
_UNTIL = {quotes: re.compile(rf"(?:[^\\]|\\.)*?{quotes}") for quotes in ("'''", '"""')}
_COMPOUND = re.compile(r"\s|(?:def|class|if|for|while|try|with|async|match|else|elif)\b|@|[^#]*:\s*(?:#.*)?$")
_CLAUSE = re.compile(r"(?:else|elif|except|finally)\b")
_DEFINITION = re.compile(r"(?:def|class) +\w+ *[(:]|import +\w|from +[\w.]+ +import\b")
_NAME_FIRST = re.compile(r"[^\W\d]|[@%!]")


def is_blank(line: str) -> bool:
    return line.lstrip()[:1] in ("", "#")


def statement_end(lines: list[str], start: int) -> tuple[int, bool]:
    """The index after the statement, and whether its brackets and quotes close. Rewrites its magics."""
    end, closed = _logical_end(lines, start)
    if not _COMPOUND.match(lines[start]):
        return end, closed
    decorating, index = lines[start].startswith("@"), end
    while closed and index < len(lines):
        line = lines[index]
        if is_blank(line):
            index += 1
        elif line[0] in " \t" or decorating or _CLAUSE.match(line):
            decorating = line.startswith("@")
            end, closed = _logical_end(lines, index)
            index = end
        else:
            break
    return end, closed


def resumption(lines: list[str], start: int, end: int, fault: int | None) -> int:
    """Where code starts again inside a broken statement that may have swallowed its neighbours.

    That is the next definition or, if something was left open at index `fault`, the next statement.
    """
    while (lines[start].startswith("@") or is_blank(lines[start])) and start + 1 < end:
        start += 1
    for index in range(start + 1, end):
        line = lines[index]
        past_fault = fault is not None and index > fault
        if _DEFINITION.match(line) or (past_fault and _NAME_FIRST.match(line) and not _CLAUSE.match(line)):
            return index
    return end


def _logical_end(lines: list[str], start: int) -> tuple[int, bool]:
    if (python := python_line(lines[start])) is not None:
        index = start
        while lines[index].endswith("\\") and not python.endswith("\\") and index + 1 < len(lines):
            index += 1
        lines[start : index + 1] = [python] + [""] * (index - start)
    depth, quotes = 0, ""
    for index in range(start, len(lines)):
        line = lines[index]
        if depth > 0 and not quotes and _DEFINITION.match(line):
            return index, False
        depth, quotes, commented = _scan(line, depth, quotes)
        if depth <= 0 and not quotes and (commented or not line.endswith("\\")):
            return index + 1, True
    return len(lines), False


def _scan(line: str, depth: int, quotes: str) -> tuple[int, str, bool]:
    """The bracket depth and the open triple quotes after `line`, and whether it ends in a comment."""
    position = 0
    while found := _UNTIL[quotes].match(line, position) if quotes else _TOKEN.search(line, position):
        position, token = found.end(), found[0]
        if quotes:
            quotes = ""
        elif token in _UNTIL:
            quotes = token
        elif token[0] == "#":
            return depth, quotes, True
        else:
            depth += (token in "([{") - (token in ")]}")
    return depth, quotes, False
