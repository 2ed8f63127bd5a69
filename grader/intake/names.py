"""The global names that code binds and reads, as far as its text tells."""

import ast
import warnings
from collections.abc import Collection, Iterable, Iterator

from grader.intake.submission import Block

DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_OWN_SCOPE = (*DEFINITIONS, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


def tree_of(source: str) -> ast.Module:
    """For source that is known to compile."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source)
    except (RecursionError, MemoryError):  # a tree may not go as deep as the compiler does
        return ast.Module([], [])


def statements_of(blocks: Iterable[Block]) -> list[ast.stmt]:
    return [node for block in blocks for node in tree_of(block.source).body]


def bound_by(nodes: Iterable[ast.AST]) -> set[str]:
    """Holds "*" after `from … import *`."""
    return set(_bindings(list(nodes)))


def _bindings(pending: list[ast.AST]) -> Iterator[str]:
    while pending:
        node = pending.pop()
        if isinstance(node, DEFINITIONS):
            yield node.name
            yield from (
                name for each in ast.walk(node) if isinstance(each, ast.Global) for name in each.names
            )
        elif isinstance(node, ast.alias):
            yield node.asname or node.name.partition(".")[0]
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id
        elif not isinstance(node, _OWN_SCOPE):
            pending += ast.iter_child_nodes(node)


def read_by(nodes: Iterable[ast.AST]) -> set[str]:
    """Less what a statement's own parameters and assignments account for."""
    found: set[str] = set()
    for node in nodes:
        inner = list(ast.walk(node))
        names = [each for each in inner if isinstance(each, ast.Name)]
        own = {each.arg for each in inner if isinstance(each, ast.arg)}
        if isinstance(node, DEFINITIONS):
            own |= {each.id for each in names if isinstance(each.ctx, ast.Store)}
        found |= {each.id for each in names if isinstance(each.ctx, ast.Load)} - own
    return found


def renamed(source: str, names: Collection[str], ending: str) -> str:
    """`source` with variables of its own for these names, but for its functions and parameters."""
    nodes = list(ast.walk(tree_of(source)))
    fixed = {node.arg for node in nodes if isinstance(node, ast.arg)}
    fixed |= bound_by(node for node in nodes if isinstance(node, (*DEFINITIONS, ast.alias)))
    ends = [
        (node.lineno - 1, node.col_offset, node.id.encode())
        for node in nodes
        if isinstance(node, ast.Name) and node.id in names and node.id not in fixed
    ]
    lines = source.encode().split(b"\n")
    for row, column, name in sorted(ends, reverse=True):
        if lines[row].startswith(name, column):  # Python 3.11 may misplace a name inside an f-string
            end = column + len(name)
            lines[row] = lines[row][:end] + ending.encode() + lines[row][end:]
    return b"\n".join(lines).decode()
