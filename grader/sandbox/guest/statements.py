"""Cuts a module into top-level statements that can each be run, or left out, by itself."""

import __future__

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass
from types import CodeType

from grader.intake.submission import Module
from grader.sandbox.guest.old_numpy import accept_lone_numbers
from grader.sandbox.protocol.messages import StatementId
from grader.sandbox.protocol.places import Spot, code_name

_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)
_ASSIGNMENTS = (ast.Assign, ast.AnnAssign, ast.AugAssign)
_CONVERSION = re.compile(r"\b(?:float|int) *\(|\bmath\.")
_MAIN_TESTS = ("__name__ == '__main__'", "'__main__' == __name__")


@dataclass(frozen=True)
class Statement:
    node: ast.stmt
    name: str  # of its cell or script, for the compiler
    cell: int | None

    @property
    def id(self) -> StatementId:
        return self.name, self.node.lineno, self.node.col_offset

    @property
    def defines(self) -> bool:
        """Also true of an `if` or a `try` with a definition or an import in it."""
        if isinstance(self.node, ast.If | ast.Try):
            return any(isinstance(node, _DEFINITIONS) for node in ast.walk(self.node))
        return isinstance(self.node, _DEFINITIONS)

    @property
    def assigns(self) -> bool:
        return isinstance(self.node, _ASSIGNMENTS)

    @property
    def calls(self) -> bool:
        return any(isinstance(node, ast.Call) for node in _outside_lambdas(self.node))

    def compile(self) -> CodeType:
        # Annotations are not evaluated: a wrong one must not cost the function.
        flags = __future__.annotations.compiler_flag | ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
        code: CodeType = compile(ast.Module([self.node], []), self.name, "exec", flags, dont_inherit=True)
        return code

    def has_fallback(self, spot: Spot) -> bool:
        """Whether the import there is in a short `try`, which is how a student provides for its absence."""
        return spot[0] == self.name and any(
            node.handlers
            and node.lineno <= spot[1] <= (node.body[-1].end_lineno or 0)
            and all(
                isinstance(child, (ast.Import, ast.ImportFrom, ast.Expr, ast.Assign)) for child in node.body
            )
            for node in ast.walk(self.node)
            if isinstance(node, ast.Try)
        )

    def inner_definitions(self) -> Iterator[tuple[str, "Statement"]]:
        """The functions and classes inside an `if`, a `try`, a `with` or a loop, with their names."""
        if not isinstance(self.node, _DEFINITIONS):
            for child in ast.iter_child_nodes(self.node):
                if isinstance(child, ast.FunctionDef | ast.ClassDef):
                    yield child.name, Statement(child, self.name, self.cell)
                elif isinstance(child, ast.stmt):
                    yield from Statement(child, self.name, self.cell).inner_definitions()


def of_module(module: Module, number: int) -> Iterator[Statement]:
    for block in module.blocks:
        name = code_name(number, block.cell)
        try:
            tree = ast.parse("\n" * (block.line - 1) + block.source, name)
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            # Intake lets no such block through, unless it is too deep for the stack that is left here.
            tree = ast.parse("\n" * (block.line - 1) + f"raise SyntaxError({str(error)!r})", name)
        converts = _CONVERSION.search(block.source)
        for node in _split(tree.body):
            if converts:
                accept_lone_numbers(node)
            yield Statement(node, name, block.cell)


def _split(nodes: list[ast.stmt]) -> Iterator[ast.stmt]:
    for node in nodes:
        if (
            isinstance(node, ast.If)
            and isinstance(node.test, ast.Compare)
            and ast.unparse(node.test) in _MAIN_TESTS
        ):
            yield from _split(node.body)
        elif isinstance(node, ast.Import) and len(node.names) > 1:
            yield from (ast.copy_location(ast.Import([alias]), alias) for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and len(node.names) > 1:
            # One name that a library has dropped must not take the others with it.
            for alias in node.names:
                yield ast.copy_location(ast.ImportFrom(node.module, [alias], node.level), alias)
        else:
            yield node


def _outside_lambdas(node: ast.AST) -> Iterator[ast.AST]:
    pending = [node]
    while pending:
        yield (node := pending.pop())
        if not isinstance(node, ast.Lambda):
            pending += ast.iter_child_nodes(node)
