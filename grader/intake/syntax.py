"""Asks Python whether code compiles, without letting odd code stall or crash the compiler."""

import ast
import re
import warnings
from typing import NamedTuple

from grader.intake import limits

_MOST_PARTS = 1_000
_MOST_COPIES = 50
_JUMPS = (ast.Return, ast.Break, ast.Continue)
_TOO_COMPLEX = "too long or too deeply nested"
_LINE_NUMBER = re.compile(r" \(detected at line \d+\)| on line \d+")


class Fault(NamedTuple):
    message: str
    line: int  # from 1


def fault_in(source: str) -> Fault | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            if len(source) > limits.STATEMENT_CHARACTERS or _is_costly(source):
                return Fault(_TOO_COMPLEX, 1)
            compile(source, "<hand-in>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)
    except SyntaxError as error:
        # A line number inside the message would count from the statement, not from the cell.
        line = min(max(error.lineno or 1, 1), source.rstrip().count("\n") + 1)
        return Fault(_LINE_NUMBER.sub("", error.msg)[:200], line)
    except (MemoryError, RecursionError, OverflowError, SystemError):
        return Fault(_TOO_COMPLEX, 1)
    except ValueError as error:
        return Fault(str(error)[:200], 1)
    return None


def _is_costly(source: str) -> bool:
    """Compiling is quadratic in an f-string's fields, a call's keywords and a pattern's names.

    It also copies a `finally` clause for each way out of its `try`.
    """
    if source.count("{") > _MOST_PARTS:
        return True
    if "finally" not in source and "case" not in source and source.count("=") <= _MOST_PARTS:
        return False
    pending: list[tuple[ast.AST, int]] = [(ast.parse(source), 1)]
    while pending:
        node, copies = pending.pop()
        parts = (
            list(ast.walk(node.pattern))
            if isinstance(node, ast.match_case)
            else getattr(node, "keywords", ())
        )
        if copies > _MOST_COPIES or len(parts) > _MOST_PARTS:
            return True
        final = set(getattr(node, "finalbody", ()))
        ways_out = 2 + sum(isinstance(inner, _JUMPS) for inner in ast.walk(node)) if final else 1
        pending += [
            (child, copies * ways_out if child in final else copies) for child in ast.iter_child_nodes(node)
        ]
    return False
