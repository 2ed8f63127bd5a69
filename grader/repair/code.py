"""A piece of source text, and one small change to it."""

import ast
import copy
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Literal

Kind = Literal[
    "sign",
    "operator",
    "comparison",
    "constant",
    "power",
    "factor",
    "term",
    "grouping",
    "function",
    "variable",
    "order",
    "copy",
    "floats",
    "indentation",
    "sequence",
    "repetition",
    "surplus",
    "omission",
]
MOVES: tuple[Kind, ...] = ("indentation", "sequence", "omission")  # they change what runs, and when
_ATOMS = (ast.Call, ast.Constant, ast.Subscript, ast.Attribute, ast.List)


def parsed(source: str) -> ast.Module:
    with warnings.catch_warnings(action="ignore"):
        return ast.parse(source)


def lines_of(source: str) -> list[str]:
    """As Python counts them, each ending in a plain newline."""
    return [line + "\n" for line in re.split(r"\r\n|\r|\n", source.rstrip())]


class Code:
    def __init__(self, source: str) -> None:
        self.lines = lines_of(source)
        self.source = "".join(self.lines)
        self.tree = parsed(self.source)
        self.starts = [0, *accumulate(map(len, self.lines))]
        self.nodes = list(ast.walk(self.tree))
        self.parents = {child: node for node in self.nodes for child in ast.iter_child_nodes(node)}

    def span(self, node: ast.expr | ast.stmt) -> tuple[int, int]:
        return (
            self._offset(node.lineno, node.col_offset),
            self._offset(node.end_lineno or 0, node.end_col_offset or 0),
        )

    def text(self, node: ast.expr | ast.stmt) -> str:
        return self.source[slice(*self.span(node))]

    def ancestors(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self.parents:
            yield (node := self.parents[node])

    def statement_at(self, line: int) -> ast.stmt | None:
        """The innermost. Of several on one line, the first."""
        around = [
            node
            for node in self.nodes
            if isinstance(node, ast.stmt) and node.lineno <= line <= last_line(node)
        ]
        return max(around, key=lambda node: node.lineno, default=None)

    def _offset(self, line: int, column: int) -> int:
        return self.starts[line - 1] + len(self.lines[line - 1].encode()[:column].decode())


def last_line(node: ast.expr | ast.stmt) -> int:
    return node.end_lineno or node.lineno


@dataclass(eq=False)
class Edit:
    """Puts `new` in the place of `span`. The lower its `rarity`, the more common the slip that it undoes."""

    code: Code
    kind: Kind
    rarity: float
    statement: ast.stmt
    line: int
    span: tuple[int, int]
    new: ast.expr | str
    shift: int = 0  # how many lines down the statement moves
    name: str = ""  # the variable that a new statement sets

    @property
    def is_roundabout(self) -> bool:
        """It adds or moves a statement, which can make up for a slip that stands on quite another line."""
        return bool(self.name) or self.kind == "sequence"

    def draft(self) -> str:
        """The edited source, quickly made: the new expression is in brackets, and keeps its lines."""
        return self._draft

    @cached_property
    def _draft(self) -> str:
        if isinstance(self.new, str):
            return self._with(self.new)
        if isinstance(self.new, ast.Tuple) and any(isinstance(each, ast.Slice) for each in self.new.elts):
            return self._with(ast.unparse(self.new)[1:-1])
        newlines = "\n" * self.code.source.count("\n", *self.span)
        return self._with(f"({ast.unparse(self.new)}{newlines})")

    def source(self) -> str:
        """The same program, as its author would have typed it."""
        if isinstance(self.new, str):
            return self.draft()
        texts = [ast.unparse(self._as_typed(self.new, kept)) for kept in ((ast.expr,), _ATOMS)]
        meaning = ast.dump(parsed(self.draft()))
        was_bare = isinstance(self.new, ast.Tuple) and self.code.source[self.span[0]] != "("
        for form in [*(text[1:-1] if was_bare else text for text in texts), *(f"({text})" for text in texts)]:
            try:
                if ast.dump(parsed(self._with(form))) == meaning:
                    return self._with(form)
            except SyntaxError:
                continue
        return self.draft()

    def _with(self, text: str) -> str:
        return self.code.source[: self.span[0]] + text + self.code.source[self.span[1] :]

    def _as_typed(self, node: ast.AST, kept: tuple[type[ast.expr], ...]) -> ast.AST:
        """Untouched parts keep their spelling: `1e-4` must not become `0.0001`."""
        if isinstance(node, kept) and node in self.code.parents:
            return ast.Name(self.code.text(node))
        twin = copy.copy(node)
        for field, held in ast.iter_fields(node):
            if isinstance(held, ast.AST):
                setattr(twin, field, self._as_typed(held, kept))
            elif isinstance(held, list):
                setattr(twin, field, [self._as_typed(each, kept) if each else each for each in held])
        return twin
