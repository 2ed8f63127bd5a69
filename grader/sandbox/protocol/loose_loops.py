"""Reads a loop written in the script as a function, whose parameters are the plain assignments before it.

Both sides do it: the guest to call the function, and the judge to read its text.
"""

import ast
import copy
from collections.abc import Iterator, Sequence

_SIMPLE = (ast.Assign, ast.AugAssign, ast.Expr)
_AFTERWARDS = (ast.Assign, ast.If, ast.Expr)
_MOST_AFTERWARDS = 6
_ARRAY_MAKERS = ("array", "asarray", "float", "int")


def function_name(loop: ast.stmt) -> str:
    return f"{'while' if isinstance(loop, ast.While) else 'for'}, l{loop.lineno}"


def loop_functions(statements: Sequence[ast.stmt]) -> Iterator[tuple[int, ast.FunctionDef]]:
    """Each with the place of its loop among the statements. A loop that only calls or draws is left out."""
    for place, loop in enumerate(statements):
        if isinstance(loop, ast.While | ast.For) and _carries_a_value(loop):
            settings, preparation = _before(statements[:place], loop)
            body = [*preparation, loop, *_afterwards(statements[place + 1 :], _stored(loop))]
            if settings:
                yield place, _function(loop, settings, copy.deepcopy(body))


def _loaded(node: ast.AST) -> set[str]:
    names = {each.id for each in ast.walk(node) if isinstance(each, ast.Name) and type(each.ctx) is ast.Load}
    return names | {_root(each.target) for each in ast.walk(node) if isinstance(each, ast.AugAssign)}


def _root(node: ast.AST) -> str:
    return _root(node.value) if isinstance(node, ast.Subscript | ast.Attribute) else getattr(node, "id", "")


def _stored(node: ast.AST) -> set[str]:
    found = set()
    for each in ast.walk(node):
        if isinstance(each, ast.Name | ast.Subscript) and type(each.ctx) is ast.Store:
            found.add(_root(each))
        elif isinstance(each, ast.Attribute) and each.attr == "append":
            found.add(_root(each.value))
    return found - {""}


def _carries_a_value(loop: ast.While | ast.For) -> bool:
    """Whether it adds to, or takes from, something other than a counter that its last turn left."""
    counters = _stored(loop.target) if isinstance(loop, ast.For) else set()
    carried = set().union(*map(_stored, loop.body)) - counters
    moves = [
        (each.left, each.right) if isinstance(each, ast.BinOp) else (each.target, each.value)
        for each in ast.walk(loop)
        if isinstance(each, ast.BinOp | ast.AugAssign) and isinstance(each.op, ast.Add | ast.Sub)
    ]
    is_counted = isinstance(loop, ast.While) or "range" in _loaded(loop.iter)
    return is_counted and any(_root(old) in carried and _loaded(change) for old, change in moves)


def _is_plain(node: ast.expr) -> bool:
    match node:
        case ast.Call(function, [content, *_]) if ast.unparse(function).endswith(_ARRAY_MAKERS):
            return _is_plain(content)
        case ast.List(items) | ast.Tuple(items):
            return bool(items) and all(map(_is_plain, items))
        case ast.UnaryOp(_, operand):
            return _is_plain(operand)
        case ast.BinOp(left, _, right):
            return _is_plain(left) and _is_plain(right)
    return isinstance(node, ast.Constant) and type(node.value) in (int, float)


def _before(statements: Sequence[ast.stmt], loop: ast.stmt) -> tuple[dict[str, ast.expr], list[ast.stmt]]:
    """The plain assignments that the loop rests on, and the other statements that prepare it."""
    needed, settings, preparation = _loaded(loop), dict[str, ast.expr](), list[ast.stmt]()
    for statement in reversed(statements):
        if not isinstance(statement, _SIMPLE) or not (written := _stored(statement) & needed):
            continue
        plain = _plain_assignments(statement)
        if plain:
            settings = {name: value for name, value in plain.items() if name in needed} | settings
            needed -= written
        elif not isinstance(getattr(statement, "value", None), ast.Lambda):
            preparation.insert(0, statement)
            is_whole = isinstance(statement, ast.Assign) and not isinstance(
                statement.targets[0], ast.Subscript
            )
            needed = (needed - written if is_whole else needed) | _loaded(statement)
    return settings, preparation


def _plain_assignments(statement: ast.stmt) -> dict[str, ast.expr]:
    match statement:
        case ast.Assign([ast.Name(name)], value) if _is_plain(value):
            return {name: value}
        case ast.Assign([ast.Tuple(names)], ast.Tuple(values) as both) if _is_plain(both):
            return {ast.unparse(name): value for name, value in zip(names, values, strict=False)}
    return {}


def _afterwards(statements: Sequence[ast.stmt], results: set[str]) -> Iterator[ast.stmt]:
    """What reports on the loop: the statements just after it that read its results, and draw nothing."""
    for statement in statements[:_MOST_AFTERWARDS]:
        is_print = not isinstance(statement, ast.Expr) or "print" in _loaded(statement)
        if not isinstance(statement, _AFTERWARDS) or not is_print or not _loaded(statement) & results:
            return
        results = results | _stored(statement)
        yield statement


def _function(loop: ast.stmt, settings: dict[str, ast.expr], body: list[ast.stmt]) -> ast.FunctionDef:
    parameters = ", ".join(f"{name}={ast.unparse(value)}" for name, value in settings.items())
    results = sorted(set().union(*map(_stored, body)))
    returned = f"{{name: value for name, value in locals().items() if name in {results}}}"
    function = ast.parse(f"def loop({parameters}):\n return {returned}").body[0]
    assert isinstance(function, ast.FunctionDef)
    for node in ast.walk(function):
        if hasattr(node, "lineno"):
            vars(node).update(lineno=loop.lineno, end_lineno=loop.lineno, col_offset=0, end_col_offset=0)
    function.name, function.body = function_name(loop), [*body, *function.body]
    function.end_lineno = body[-1].end_lineno
    return function
