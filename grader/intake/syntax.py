"""Asks Python whether code compiles, without letting odd code stall or crash the compiler."""

import ast
import re
import warnings
from typing import NamedTuple

_ORDINARY_CHARACTERS = 20_000
_MOST_ARGUMENTS = 1_000
_MOST_NESTED_FINALLY = 3
_TOO_COMPLEX = "too complex or too deeply nested"
_LINE_NUMBER = re.compile(r" \(detected at line \d+\)| on line \d+")


class Fault(NamedTuple):
    message: str
    line: int  # from 1


def fault_in(source: str) -> Fault | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            if line := _costly_line(source):
                return Fault(_TOO_COMPLEX, line)
            compile(source, "<hand-in>", "exec", dont_inherit=True)
    except SyntaxError as error:
        # A line number inside the message would count from the statement, not from the cell.
        line = min(max(error.lineno or 1, 1), source.rstrip().count("\n") + 1)
        return Fault(_LINE_NUMBER.sub("", error.msg)[:200], line)
    except (MemoryError, RecursionError, OverflowError, SystemError):
        return Fault(_TOO_COMPLEX, 1)
    except ValueError as error:
        return Fault(str(error)[:200], 1)
    return None


def _costly_line(source: str) -> int | None:
    """Compiling is quadratic in a call's keywords, and exponential in nested `finally` clauses."""
    if len(source) < _ORDINARY_CHARACTERS and source.count("finally") <= _MOST_NESTED_FINALLY:
        return None
    pending: list[tuple[ast.AST, int]] = [(ast.parse(source), 0)]
    while pending:
        node, depth = pending.pop()
        depth += bool(getattr(node, "finalbody", None))
        if depth > _MOST_NESTED_FINALLY or len(getattr(node, "keywords", ())) > _MOST_ARGUMENTS:
            return int(getattr(node, "lineno", 1))
        pending.extend((child, depth) for child in ast.iter_child_nodes(node))
    return None
