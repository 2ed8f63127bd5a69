"""What may have been left out of an expression: a sign, a factor, a square, a copy, a condition."""

import ast
from collections.abc import Iterator

from grader.repair.expression_edits import Change
from grader.repair.scope import ARRAYS, NUMBERS, Scope, is_number, variable_name

_VALUES = (ast.Name, ast.Attribute, ast.Subscript, ast.Call, ast.BinOp, ast.UnaryOp, ast.Constant)
_NUMERIC = NUMBERS | {"vector", "matrix"}
_STEPS = (ast.Add(), ast.Sub())
_ONE, _TWO = ast.Constant(1), ast.Constant(2)


def additions_to(node: ast.expr, scope: Scope) -> Iterator[Change]:
    parent = scope.code.parents[node]
    if not isinstance(getattr(node, "ctx", ast.Load()), ast.Load) or isinstance(
        parent, ast.Expr | ast.arguments
    ):
        return
    if getattr(parent, "test", None) is node or isinstance(parent, ast.BoolOp) or _is_negation(parent):
        yield from _to_condition(node, parent, scope)
    elif isinstance(parent, ast.For | ast.comprehension):
        if not isinstance(node, ast.Call):
            yield "order", 2.5, ast.Call(ast.Name("reversed"), [node], [])
            yield from _slices(node)
    elif _is_value(node, parent, scope):
        yield from _to_container(node, parent, scope)
        if scope.may_be(node, _NUMERIC):
            yield from _to_number(node, parent, scope)


def _is_negation(node: ast.AST) -> bool:
    return isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)


def _is_value(node: ast.expr, parent: ast.AST, scope: Scope) -> bool:
    if isinstance(node, ast.Constant):
        return is_number(node)
    if isinstance(parent, ast.Attribute):
        return bool(scope.sorts(node) & {"vector", "matrix"})
    is_used_as_is = getattr(parent, "func", None) is not node and not (
        isinstance(parent, ast.Subscript) and parent.value is node
    )
    return isinstance(node, _VALUES) and is_used_as_is and not _is_negation(node)


def _to_condition(node: ast.expr, parent: ast.AST, scope: Scope) -> Iterator[Change]:
    if not isinstance(node, ast.Compare) and not _is_negation(node) and not _is_negation(parent):
        yield "comparison", 2, ast.UnaryOp(ast.Not(), node)
    if variable_name(node):
        yield "comparison", 1.5, ast.Compare(node, [ast.IsNot()], [ast.Constant(None)])
    if not isinstance(parent, ast.While | ast.If):
        return
    # A parameter that bounds nothing may be the bound of a test that was forgotten.
    names = scope.visible(node)
    measures: list[ast.expr] = [ast.Name(name) for name in names if scope.sorts(name) & NUMBERS]
    measures += [
        ast.Call(ast.Name("len"), [ast.Name(name)], []) for name in names if "list" in scope.sorts(name)
    ]
    joint = ast.And() if isinstance(parent, ast.While) else ast.Or()
    tests = (each for each in scope.code.nodes if isinstance(each, ast.Compare | ast.For))
    bounds = {variable_name(each) for test in tests for each in ast.walk(getattr(test, "iter", test))}
    for bound in (
        name for name in scope.parameters(node) if name not in bounds and scope.may_be(name, NUMBERS)
    ):
        rarity = 2.4 if scope.is_unused(bound) else 3.4
        for measure in (each for each in measures if variable_name(each) != bound):
            if scope.sorts(measure) != scope.sorts(bound):
                continue
            for operator in (ast.Lt(), ast.LtE(), ast.Gt(), ast.GtE()):
                yield (
                    "term",
                    rarity,
                    ast.BoolOp(joint, [node, ast.Compare(measure, [operator], [ast.Name(bound)])]),
                )


def _to_container(node: ast.expr, parent: ast.AST, scope: Scope) -> Iterator[Change]:
    if not scope.may_be(node, ARRAYS):
        return
    is_stored = isinstance(parent, ast.Assign | ast.List | ast.Tuple | ast.Yield) or (
        isinstance(parent, ast.Call) and getattr(parent.func, "attr", "") == "append"
    )
    if is_stored and (variable_name(node) or isinstance(node, ast.Subscript)):
        rare = 0 if scope.writes_in_place or "list" in scope.sorts(node) else 2
        yield "copy", 1.4 + rare, ast.Call(ast.Attribute(node, "copy"), [], [])
        if isinstance(parent, ast.Assign):
            yield "floats", 1.6 + rare, scope.numpy("array", node, dtype=ast.Name("float"))
    for name in scope.parameters(node) if variable_name(node) and scope.may_be(node, {"vector"}) else ():
        if "function" in scope.sorts(name):
            yield "function", 2 if scope.is_unused(name) else 3.5, ast.Call(ast.Name(name), [node], [])
    if "list" in scope.sorts(node):
        yield from _slices(node)
    if scope.may_be(node, {"matrix"}):
        is_known = bool(scope.sorts(node))
        yield "order", 2 if is_known else 3.6, ast.Attribute(node, "T")
        if is_known:
            yield "function", 3, scope.numpy("linalg.inv", node)
    if isinstance(parent, ast.Compare | ast.Assign) or scope.sorts(node) == {"vector"}:
        yield "function", 2.6 if isinstance(parent, ast.Compare) else 3.8, scope.numpy("linalg.norm", node)


def _slices(node: ast.expr) -> Iterator[Change]:
    for part in (ast.Slice(_ONE), ast.Slice(None, ast.Constant(-1)), ast.Slice(None, None, ast.Constant(-1))):
        yield "term", 2.8, ast.Subscript(node, part)


def _to_number(node: ast.expr, parent: ast.AST, scope: Scope) -> Iterator[Change]:
    operator = getattr(parent, "op", None) if isinstance(parent, ast.BinOp | ast.UnaryOp) else None
    is_right = getattr(parent, "right", None) is node
    # A product is scaled or negated once, and not in each of its factors.
    is_factor = isinstance(operator, ast.Mult | ast.MatMult | ast.Div | ast.USub)
    # A slip in what a function is given is rarer than one in a formula.
    aside = 0.5 * bool(
        variable_name(node) and isinstance(parent, ast.Call | ast.Tuple | ast.List | ast.keyword)
    )
    is_signed = isinstance(node, ast.UnaryOp) or (is_right and isinstance(operator, ast.Add | ast.Sub))
    is_signed |= isinstance(getattr(node, "op", None), ast.Sub)  # exchanging its operands does it
    is_count = scope.sorts(node) == {"integer"}
    if not is_factor and not is_signed and getattr(node, "value", None) != 0:
        is_whole = isinstance(parent, ast.stmt | ast.Lambda | ast.BinOp | ast.Tuple | ast.List | ast.IfExp)
        is_whole &= isinstance(parent, ast.Assign | ast.Return) or not variable_name(node)
        yield "sign", (1.5 if is_whole else 3 if variable_name(node) else 2.3) + is_count, _negated(node)
    if isinstance(node, ast.Constant):
        return
    is_offset = any(is_number(getattr(each, "right", each)) for each in (node, parent))
    if not is_offset and (is_count or isinstance(node, ast.BinOp) or not (is_factor or aside)):
        for step in _STEPS:
            yield "constant", 2.1 if is_count else 3.8, ast.BinOp(node, step, _ONE)
    rare = aside + is_count
    yield "power", 2.7 + rare, ast.BinOp(node, ast.Pow(), _TWO)
    if scope.may_be(node, NUMBERS):
        yield "power", 3 + rare, ast.BinOp(node, ast.Pow(), ast.Constant(0.5))
    is_compared = isinstance(parent, ast.Compare) or "max" in ast.unparse(getattr(parent, "func", _ONE))
    yield "function", (2.3 if is_compared else 3.4) + 1.5 * is_count, ast.Call(ast.Name("abs"), [node], [])
    if isinstance(parent, ast.Assign | ast.Return | ast.Call) and not is_count:
        yield "function", 3.3 + aside, scope.numpy("maximum", node, ast.Constant(0))
    if is_factor:
        return
    yield "factor", 2.7 + rare, ast.BinOp(_TWO, ast.Mult(), node)
    yield "factor", 2.7 + rare, ast.BinOp(node, ast.Div(), _TWO)
    for factor in scope.measures(node) if not aside and not is_count else ():
        yield "factor", 3.7, ast.BinOp(node, ast.Div(), factor)
        yield "factor", 3.8, ast.BinOp(node, ast.Mult(), factor)
    yield from _with_variables(node, operator is None, aside + is_count, scope)


def _with_variables(node: ast.expr, is_whole: bool, rare: float, scope: Scope) -> Iterator[Change]:
    """`is_whole`: it is no operand."""
    names = [name for name in scope.visible(node) if scope.may_be(name, _NUMERIC)]
    is_result = isinstance(scope.code.parents[node], ast.Assign | ast.Return)
    for name in names:
        variable, is_scalar = ast.Name(name), scope.may_be(name, NUMBERS)
        is_odd = name in scope.bounds or scope.sorts(name) == {"integer"}
        rarity = (2.2 if scope.is_unused(name) else 3.9 + 0.5 * is_odd) + rare
        is_usual = is_scalar and not is_odd and not scope.is_unused(name)
        is_paired = bool(variable_name(node)) and {name, variable_name(node)} in scope.factors
        likelier = 1.7 if is_paired else 0.7 * is_usual
        yield "factor", rarity - likelier + 0.4 * (not is_scalar), ast.BinOp(variable, ast.Mult(), node)
        if is_scalar:
            yield "factor", rarity - 0.3 * is_usual + 0.1, ast.BinOp(node, ast.Div(), variable)
        if "matrix" in scope.sorts(name) and scope.may_be(node, ARRAYS):
            for matrix in (variable, ast.Attribute(variable, "T")):
                yield "factor", rarity - 0.8, ast.BinOp(matrix, ast.MatMult(), node)
        if is_whole and scope.may_be(node, scope.sorts(name) or _NUMERIC):
            yield from (("term", rarity + 0.1, ast.BinOp(node, step, variable)) for step in _STEPS)
        if is_result and is_scalar and scope.may_be(node, NUMBERS):
            for bound in ("min", "max"):
                yield "term", rarity + 0.2, ast.Call(ast.Name(bound), [node, variable], [])
        # A coefficient that is computed and never used has lost its whole term.
        for other in names if is_result and is_scalar and scope.is_unused(name) else ():
            if other != name and scope.sorts(other) & scope.sorts(node):
                term = ast.BinOp(variable, ast.Mult(), ast.Name(other))
                yield from (("term", 2.6 + rare, ast.BinOp(node, step, term)) for step in _STEPS)


def _negated(node: ast.expr) -> ast.expr:
    """`-a * b`, as people write it, and not `-(a * b)`."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div | ast.MatMult):
        return ast.BinOp(_negated(node.left), node.op, node.right)
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return node.operand
    return ast.UnaryOp(ast.USub(), node)
