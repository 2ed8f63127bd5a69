"""Changes to a whole statement: what it assigns, where it stands, how often it runs."""

import ast
from collections.abc import Iterator
from functools import lru_cache

from grader.repair.code import Code, Edit, Kind, last_line
from grader.repair.expression_edits import OPERATORS, changed
from grader.repair.scope import NUMBERS, Scope, variable_name

_LOOPS = (ast.For, ast.While)
_EXITS = (ast.Return, ast.Break, ast.Continue, ast.Raise)
_FURTHEST_MOVE = 4  # statements


def statement_edits(statement: ast.stmt, scope: Scope) -> Iterator[Edit]:
    code = scope.code
    for kind, rarity, text in _rewritings(statement, scope):
        yield Edit(code, kind, rarity, statement, statement.lineno, code.span(statement), text)
    block = _block_of(statement, code)
    if _has_own_lines(statement, code) and code.parents[statement] is not code.tree:
        yield from _moves(statement, block, code)
        if isinstance(statement, _LOOPS) and _opens_its_line(statement.body[0], code):
            yield from _forgotten_updates(statement, block, scope)


@lru_cache(maxsize=512)
def names_set(node: ast.AST) -> set[str]:
    stored = (each for each in ast.walk(node) if isinstance(getattr(each, "ctx", None), ast.Store))
    return {variable_name(each.value if isinstance(each, ast.Subscript) else each) for each in stored} - {""}


@lru_cache(maxsize=512)
def names_used(node: ast.AST) -> set[str]:
    return set(map(variable_name, ast.walk(node))) - {""}


def _rewritings(statement: ast.stmt, scope: Scope) -> Iterator[tuple[Kind, float, str]]:
    text = scope.code.text
    match statement:
        case ast.AugAssign(target, typed, value):
            for meant, rarity in OPERATORS.get(type(typed), {}).items():
                kind: Kind = "sign" if {type(typed), meant} == {ast.Add, ast.Sub} else "operator"
                yield kind, rarity, ast.unparse(changed(statement, op=meant()))
            if not scope.sorts(target) or not scope.sorts(target) <= NUMBERS:
                yield "copy", 2.1, f"{text(target)} = {ast.unparse(ast.BinOp(target, typed, value))}"
            yield "operator", 2.8, f"{text(target)} = {ast.unparse(value)}"
        case ast.Assign([target], value) if not isinstance(target, ast.Tuple):
            if names_set(target) <= set(scope.visible(statement)) - names_used(value):
                for symbol in "+-*":
                    yield "operator", 2.7, f"{text(target)} {symbol}= {ast.unparse(value)}"
            for fuller in _fuller_assignments(statement, scope.code):
                yield "term", 1.9, ast.unparse(fuller)
            if variable_name(target) and variable_name(value):
                yield from _of_handover(text(target), text(value), scope.visible(statement))
            if isinstance(target, ast.Subscript) and isinstance(target.slice, ast.Slice):
                yield "copy", 2.1, f"{text(target.value)} = {ast.unparse(value)}"
        case ast.If(orelse=[]) if text(statement).startswith("if") and not isinstance(
            statement.body[-1], _EXITS
        ):
            yield "repetition", 1.6, "while" + text(statement).removeprefix("if")
        case ast.While(orelse=[]):
            yield "repetition", 3.2, "if" + text(statement).removeprefix("while")
        case ast.Break():
            yield "repetition", 2.2, "continue"
        case ast.Return() if any(isinstance(each, _LOOPS) for each in scope.code.ancestors(statement)):
            yield "repetition", 2.8, "break"
        case ast.Continue() | ast.Pass():
            yield "repetition", 2, "break"
        case ast.Expr(ast.Compare(left, [ast.Eq()], [right])):
            yield "operator", 0.5, f"{text(left)} = {ast.unparse(right)}"
        case ast.Expr(ast.BinOp() | ast.Call() as value):
            rarity = 1 if isinstance(value, ast.BinOp) else 3.4
            yield "omission", rarity, f"return {text(statement)}"
            for name in sorted(names_used(value) & set(scope.visible(statement))):
                yield "omission", rarity, f"{name} = {text(statement)}"
    if isinstance(statement, ast.Assign | ast.AugAssign | ast.Expr | ast.Break | ast.Continue):
        yield "surplus", 3.6, "pass"


def _fuller_assignments(statement: ast.Assign, code: Code) -> Iterator[ast.Assign]:
    """Those that set the same variable to the same thing, and others with it."""
    pair = code.text(statement.targets[0]), code.text(statement.value)
    for node in code.nodes:
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
                if pair in zip(map(code.text, targets), map(code.text, values), strict=False):
                    yield node


def _of_handover(target: str, value: str, names: list[str]) -> Iterator[tuple[Kind, float, str]]:
    """`a = b` may be the wrong way round, or lack its companion `fa = fb`."""
    if target in names:
        yield "variable", 1.9, f"{value} = {target}"
    for name in names:
        for other in (value + name.removeprefix(target), name.removesuffix(target) + value):
            if name != target and other in names and other != name:
                yield "term", 2.3, f"{target}, {name} = {value}, {other}"


def _moves(statement: ast.stmt, block: list[ast.stmt], code: Code) -> Iterator[Edit]:
    place, parent = block.index(statement), code.parents[statement]
    rest = block[place:]
    # Into the block that ends just above, alone or with those that follow.
    inner = _last_block(block[place - 1]) if place else []
    while inner and _opens_its_line(inner[0], code):
        for count in range(1, min(len(rest), _FURTHEST_MOVE) + 1):
            yield _moved(
                code, "indentation", 1.8 + 0.6 * (count > 1), rest[:count], statement.lineno, inner[0]
            )
        inner = _last_block(inner[-1])
    # Out of its block, with those that follow.
    if place and isinstance(parent, (*_LOOPS, ast.If)) and len(rest) <= _FURTHEST_MOVE:
        yield _moved(code, "indentation", 1.8 + 0.6 * (len(rest) > 1), rest, last_line(parent) + 1, parent)
    if isinstance(statement, ast.FunctionDef | ast.Return | ast.Break | ast.Continue):
        return
    if isinstance(statement, ast.Assign):
        if isinstance(parent, _LOOPS) and not names_used(statement.value) & names_set(statement):
            yield _moved(code, "sequence", 2.8, [statement], parent.lineno, parent)
        loop = next((each for each in rest if isinstance(each, _LOOPS)), None)
        if loop and _opens_its_line(loop.body[0], code):
            yield _moved(code, "sequence", 2.8, [statement], loop.body[0].lineno, loop.body[0])
    for distance in range(1, _FURTHEST_MOVE + 1):
        rarity = 2.3 + 0.2 * distance
        if distance < len(rest) and _interferes(statement, rest[distance]):
            yield _moved(code, "sequence", rarity, [statement], last_line(rest[distance]) + 1, statement)
        if 1 < distance <= place and _interferes(statement, block[place - distance]):
            yield _moved(code, "sequence", rarity, [statement], block[place - distance].lineno, statement)
    match block[max(place - 1, 0) : place + 1]:
        case [ast.Assign([one], first) as before, ast.Assign([other], second)] if _interferes(
            before, statement
        ):
            targets, values = ast.Tuple([one, other]), ast.Tuple([first, second])
            span = code.span(before)[0], code.span(statement)[1]
            text = f"{ast.unparse(targets)[1:-1]} = {ast.unparse(values)[1:-1]}"
            shift = before.lineno - statement.lineno
            yield Edit(code, "sequence", 3, statement, statement.lineno, span, text, shift)


def _forgotten_updates(loop: ast.For | ast.While, block: list[ast.stmt], scope: Scope) -> Iterator[Edit]:
    """For a variable that is set before the loop and never inside it."""
    code, inside = scope.code, names_set(loop)
    updates: list[tuple[str, float, str]] = []
    for before in block[: block.index(loop)]:
        for name in sorted(names_set(before) - inside) if isinstance(before, ast.Assign) else ():
            if names_used(before.value) & inside:  # type: ignore[attr-defined]
                updates.append((name, 2.2, ast.unparse(before)))
            if scope.sorts(name) == {"integer"}:
                updates.append((name, 2, f"{name} += 1"))
            for other in sorted(inside):
                if "list" in scope.sorts(name) and f"{name}.append" not in code.text(loop):
                    updates.append((name, 2.8, f"{name}.append({other})"))
                elif scope.sorts(name) & scope.sorts(other):
                    updates.append((name, 2.2 if scope.is_unused(other) else 3, f"{name} = {other}"))
    ends = [last_line(loop.body[-1]), *(each.lineno - 1 for each in (loop.body[0], *loop.body[:0:-1][:3]))]
    for name, rarity, text in updates:
        for rank, end in enumerate(ends):
            span, line = (code.starts[end],) * 2, f"{_margin(loop.body[0], code)}{text}\n"
            yield Edit(code, "omission", rarity + 0.3 * rank, loop, loop.lineno, span, line, name=name)


def _moved(
    code: Code, kind: Kind, rarity: float, statements: list[ast.stmt], before_line: int, like: ast.stmt
) -> Edit:
    """To just above `before_line`, indented as `like` is."""
    head = statements[0]
    first, end, to = head.lineno - 1, last_line(statements[-1]), before_line - 1
    old, new = _margin(head, code), _margin(like, code)
    moving = [new + line.removeprefix(old) if line.strip() else line for line in code.lines[first:end]]
    lines = [*moving, *code.lines[to:first]] if to <= first else [*code.lines[end:to], *moving]
    span = code.starts[min(first, to)], code.starts[max(end, to)]
    shift = to - first if to <= first else to - end
    return Edit(code, kind, rarity, head, head.lineno, span, "".join(lines), shift)


def _interferes(one: ast.stmt, other: ast.stmt) -> bool:
    """Whether their order can matter."""
    if _may_exit(one) or _may_exit(other):
        return not isinstance(other, _EXITS)
    return bool(_written(one) & names_used(other) or _written(other) & names_used(one))


@lru_cache(maxsize=512)
def _may_exit(statement: ast.stmt) -> bool:
    return any(isinstance(node, _EXITS) for node in ast.walk(statement))


def _written(statement: ast.stmt) -> set[str]:
    match statement:
        case ast.Expr(ast.Call(ast.Attribute(holder))):
            return names_used(holder)
    return names_set(statement)


def _block_of(statement: ast.stmt, code: Code) -> list[ast.stmt]:
    blocks = (held for _, held in ast.iter_fields(code.parents[statement]) if isinstance(held, list))
    return next(block for block in blocks if statement in block)


def _last_block(statement: ast.stmt) -> list[ast.stmt]:
    return statement.orelse or statement.body if isinstance(statement, (*_LOOPS, ast.If)) else []


def _margin(statement: ast.stmt, code: Code) -> str:
    return code.source[code.starts[statement.lineno - 1] : code.span(statement)[0]]


def _opens_its_line(statement: ast.stmt, code: Code) -> bool:
    return not _margin(statement, code).strip()


def _has_own_lines(statement: ast.stmt, code: Code) -> bool:
    after = code.source[code.span(statement)[1] : code.starts[last_line(statement)]]
    return _opens_its_line(statement, code) and not after.partition("#")[0].strip()
