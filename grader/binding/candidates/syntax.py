"""What the text of the student's code says. It gives hints and reasons; behaviour gives the marks."""

import ast
import re
import warnings
from collections.abc import Iterator
from functools import cached_property
from itertools import groupby

from grader.intake.submission import Program
from grader.model.text import Location
from grader.sandbox.protocol.loose_loops import loop_functions

Definition = ast.FunctionDef | ast.Lambda


def walk(node: ast.AST) -> list[ast.AST]:
    """As `ast.walk`, but kept on the node: binding asks for it many times."""
    if "walked" not in vars(node):
        nodes = [node]
        for each in nodes:
            for child in map(vars(each).get, each._fields):
                if isinstance(child, list):
                    nodes += [item for item in child if isinstance(item, ast.AST)]
                elif isinstance(child, ast.AST) and child._fields:
                    nodes.append(child)
        vars(node)["walked"] = nodes
    walked: list[ast.AST] = vars(node)["walked"]
    return walked


class Sources:
    def __init__(self, program: Program) -> None:
        self._program = program

    @cached_property
    def blocks(self) -> list[tuple[Location, ast.Module]]:
        """Each block's tree, with the place of its first line."""
        with warnings.catch_warnings(action="ignore"):
            return [
                (Location(module.file, block.cell, block.line), ast.parse(block.source))
                for module in self._program.modules
                for block in module.blocks
            ]

    @cached_property
    def definitions(self) -> dict[Location, Definition]:
        found: dict[Location, Definition] = {}
        for start, tree in self.blocks:
            for node in _definitions_in(tree):
                first = (
                    node.decorator_list[0]
                    if isinstance(node, ast.FunctionDef) and node.decorator_list
                    else node
                )
                found.setdefault(place_of(first, start), node)
        return found

    @cached_property
    def script_loops(self) -> dict[Location, Definition]:
        """Each loop outside any function, read as one."""
        found: dict[Location, Definition] = {}
        for _, blocks in groupby(self.blocks, key=lambda block: block[0].file):
            statements = [(start, node) for start, tree in blocks for node in _unguarded(tree.body)]
            for place, function in loop_functions([node for _, node in statements]):
                found[place_of(statements[place][1], statements[place][0])] = function
        return found

    @cached_property
    def nodes(self) -> list[ast.AST]:
        return [node for _, tree in self.blocks for node in walk(tree)]

    def chooses_words(self, pattern: str, outside: list[Location]) -> bool:
        """Whether code outside those definitions says these words on a condition, or beside a comparison."""
        skipped = {id(node) for each in filter(None, map(self.definition_at, outside)) for node in walk(each)}
        choices = (
            node
            for node in self.nodes
            if id(node) not in skipped
            and (
                (isinstance(node, ast.If | ast.IfExp) and "__name__" not in names_in(node.test))
                or (isinstance(node, ast.Call) and any(isinstance(each, ast.Compare) for each in walk(node)))
            )
        )
        strings = (each.value for node in choices for each in walk(node) if isinstance(each, ast.Constant))
        return any(isinstance(each, str) and re.search(pattern, each, re.IGNORECASE) for each in strings)

    def definition_at(self, where: Location) -> Definition | None:
        return self.definitions.get(where) or self.script_loops.get(where)

    def is_raise(self, where: Location | None) -> bool:
        """Whether that line raises on purpose."""
        return any(
            isinstance(node, ast.Raise) and place_of(node, start) == where
            for start, tree in self.blocks
            for node in walk(tree)
        )


def _unguarded(statements: list[ast.stmt]) -> Iterator[ast.stmt]:
    for each in statements:
        is_guard = isinstance(each, ast.If) and "__name__" in names_in(each.test)
        yield from _unguarded(each.body) if is_guard and isinstance(each, ast.If) else [each]


def _definitions_in(node: ast.AST) -> Iterator[Definition]:
    """Statements only, which is quick: a lambda is seen where it is assigned or returned."""
    for field in ("body", "orelse", "finalbody", "handlers"):
        for child in children if isinstance(children := getattr(node, field, None), list) else ():
            if isinstance(child, ast.FunctionDef):
                yield child
            elif isinstance(value := getattr(child, "value", None), ast.Lambda):
                yield value
            yield from _definitions_in(child)


def place_of(node: ast.stmt | ast.expr, start: Location) -> Location:
    return Location(start.file, start.cell, (start.line or 1) + node.lineno - 1)


def names_in(node: ast.AST) -> set[str]:
    return {inner.id for inner in walk(node) if isinstance(inner, ast.Name)}


def is_stub(definition: Definition | None) -> bool:
    """A function that was left to be written."""
    if not isinstance(definition, ast.FunctionDef):
        return False
    for statement in definition.body:
        match statement:
            case ast.Pass() | ast.Expr(ast.Constant()) | ast.Return(None | ast.Constant(None)):
                continue
            case ast.Raise() if "NotImplementedError" in names_in(statement):
                return True
        return False
    return True


def returns_constant(definition: Definition | None) -> bool:
    """Whether it returns something, and no argument can have any effect on what."""
    if definition is None:
        return False
    influenced = {node.arg for node in walk(definition.args) if isinstance(node, ast.arg)}
    if isinstance(definition, ast.Lambda):
        return not names_in(definition.body) & influenced
    returns = [node for node in walk(definition) if isinstance(node, ast.Return) and node.value]
    if not returns or not influenced:
        return False
    # Cautious: a statement that mentions an influenced name influences all those that it could change.
    for statement in definition.body:
        if isinstance(statement, ast.FunctionDef):
            influenced.add(statement.name)
        elif isinstance(statement, ast.Assign) and not names_in(statement.value) & influenced:
            influenced -= {target.id for target in statement.targets if isinstance(target, ast.Name)}
        elif names_in(statement) & influenced:
            if any(isinstance(node, ast.Return) for node in walk(statement)):
                return False
            influenced |= names_in(statement) - {"np", "numpy", "print"}
    return not any(names_in(statement) & influenced for statement in returns)


def named_constants(definition: Definition | None, where: Location) -> Iterator[tuple[str, int | float, int]]:
    """Each local name that is given a plain number, with that number and the line of its cell or script."""
    first = (
        min(node.lineno for node in (definition, *getattr(definition, "decorator_list", ())))
        if definition
        else 0
    )
    for node in walk(definition) if definition else ():
        if isinstance(node, ast.Assign):
            targets, values = (getattr(each, "elts", [each]) for each in (node.targets[0], node.value))
            for target, value in zip(targets, values, strict=False):
                if isinstance(target, ast.Name) and (number := _number(value)) is not None:
                    yield target.id, number, (where.line or 1) + node.value.lineno - first


def _number(node: ast.expr) -> int | float | None:
    match node:
        case ast.Constant(value) if type(value) in (int, float) and isinstance(value, int | float):
            return value if abs(value) < 2**62 else None
        case ast.UnaryOp(ast.USub(), operand) if (value := _number(operand)) is not None:
            return -value
        case ast.BinOp(left, ast.Pow() | ast.Div() as operator, right):
            base, other = _number(left), _number(right)
            if (
                base
                and other
                and 0 < base <= 1000
                and abs(other) <= (18 if isinstance(operator, ast.Pow) else 1e18)
            ):
                return _number(ast.Constant(base**other if isinstance(operator, ast.Pow) else base / other))
    return None
