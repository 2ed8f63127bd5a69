"""Changes to one operator, constant, name or call. Each comes with its kind and its rarity."""

import ast
import copy
from collections.abc import Iterator
from itertools import combinations
from typing import Any, TypeVar

from grader.repair.code import Kind
from grader.repair.scope import ARRAYS, NUMBERS, Scope, is_number, variable_name

Change = tuple[Kind, float, ast.expr]
Node = TypeVar("Node", bound=ast.AST)

# From the operator that was typed to those that may have been meant.
OPERATORS: dict[type, dict[type[ast.operator], float]] = {
    ast.Add: {ast.Sub: 1, ast.Mult: 3.4},
    ast.Sub: {ast.Add: 1, ast.Mult: 4, ast.Div: 4},
    ast.Mult: {ast.Div: 2, ast.MatMult: 1.5, ast.Pow: 2, ast.Add: 3.4, ast.Sub: 3.8},
    ast.Div: {ast.Mult: 1.8, ast.FloorDiv: 2.8, ast.Sub: 4, ast.Mod: 4},
    ast.MatMult: {ast.Mult: 2.8},
    ast.FloorDiv: {ast.Div: 1, ast.Mod: 2},
    ast.Mod: {ast.FloorDiv: 2.5},
    ast.Pow: {ast.Mult: 3},
    ast.BitXor: {ast.Pow: 0.5},
    ast.BitAnd: {ast.BitOr: 1.5},
    ast.BitOr: {ast.BitAnd: 1.5},
}
_COMPARISONS: dict[type, dict[type[ast.cmpop], float]] = {
    ast.Lt: {ast.Gt: 1, ast.LtE: 1.3, ast.GtE: 1.4, ast.Eq: 3.5},
    ast.LtE: {ast.GtE: 1, ast.Lt: 1.3, ast.Gt: 1.4, ast.Eq: 3.5},
    ast.Gt: {ast.Lt: 1, ast.GtE: 1.3, ast.LtE: 1.4, ast.Eq: 3.5},
    ast.GtE: {ast.LtE: 1, ast.Gt: 1.3, ast.Lt: 1.4, ast.Eq: 3.5},
    ast.Eq: {ast.NotEq: 1.3, ast.LtE: 2, ast.GtE: 2, ast.Lt: 2.5, ast.Gt: 2.5},
    ast.NotEq: {ast.Eq: 1.3, ast.Lt: 2, ast.Gt: 2, ast.LtE: 2.5, ast.GtE: 2.5},
    ast.Is: {ast.IsNot: 1.3},
    ast.IsNot: {ast.Is: 1.3},
    ast.In: {ast.NotIn: 1.3},
    ast.NotIn: {ast.In: 1.3},
}
_ALIKE = (
    ("sin", "cos"),
    ("min", "max", "sum"),
    ("minimum", "maximum"),
    ("argmin", "argmax"),
    ("any", "all"),
    ("ceil", "floor", "round"),
    ("int", "round", "float"),
    ("dot", "outer"),
    ("inner", "outer"),
    ("multiply", "dot"),
    ("zeros", "ones", "eye"),
    ("zeros_like", "ones_like"),
    ("exp", "log", "log10", "log2"),
    ("hstack", "vstack", "column_stack"),
    ("pop", "remove"),
    ("triu", "tril"),
    ("real", "imag"),
    ("det", "trace"),
    ("isnan", "isfinite", "isinf"),
    ("sum", "mean", "prod"),
)
_SUMS, _PRODUCTS = (ast.Add, ast.Sub), (ast.Mult, ast.Div, ast.MatMult)


def changed(node: Node, **fields: Any) -> Node:
    twin = copy.copy(node)
    vars(twin).update(fields)
    return twin


def changes_of(node: ast.expr, scope: Scope) -> Iterator[Change]:
    if variable_name(node):
        is_read = isinstance(getattr(node, "ctx", None), ast.Load)
        for other, rarity in scope.stand_ins(node):
            yield "variable", (2.5 if is_read else 3.2) + rarity, ast.Name(other)
        if is_read and scope.sorts(node) & NUMBERS:
            yield from (("constant", 4.2, ast.Constant(number)) for number in (0, 1))
        if is_read:
            yield from _of_place(node, scope)
        return
    match node:
        case ast.BinOp():
            yield from _of_operation(node, scope)
            yield from _regrouped(node)
        case ast.UnaryOp(operator, operand):
            yield "comparison" if isinstance(operator, ast.Not) else "sign", 1.2, operand
            if isinstance(operand, ast.BinOp) and isinstance(operand.op, _SUMS):
                yield "grouping", 2.4, changed(operand, left=changed(node, operand=operand.left))
        case ast.Compare(_, operators):
            for place, typed in enumerate(operators):
                for meant, rarity in _COMPARISONS[type(typed)].items():
                    ops = [*operators[:place], meant(), *operators[place + 1 :]]
                    yield "comparison", rarity, changed(node, ops=ops)
            yield from _other_tests(node, scope)
            if isinstance(operators[0], ast.Eq | ast.GtE) and scope.sorts(node.left) == {"integer"}:
                remainder = ast.BinOp(node.left, ast.Mod(), node.comparators[0])
                yield "comparison", 2.6, ast.Compare(remainder, [ast.Eq()], [ast.Constant(0)])
        case ast.BoolOp(operator, values):
            yield (
                "comparison",
                1.4,
                changed(node, op=ast.Or() if isinstance(operator, ast.And) else ast.And()),
            )
            for value in values:
                rest = [each for each in values if each is not value]
                yield "term", 3.2, changed(node, values=rest) if rest[1:] else rest[0]
        case ast.Constant():
            yield from _of_constant(node, scope)
        case ast.Call():
            yield from _of_call(node, scope)
        case ast.List([] | [_] as items, ast.Load()):
            points = [name for name in scope.visible(node) if scope.may_be(name, {"vector"})]
            for first in [[]] if items else [[ast.Name(name)] for name in reversed(points)]:
                yield "term", 2.4 if items else 2, changed(node, elts=first)
        case ast.Tuple(items) | ast.List(items):
            yield from (("order", 2.1, changed(node, elts=order)) for order in _exchanges(items, scope))
        case ast.IfExp(_, body, otherwise):
            yield "order", 2, changed(node, body=otherwise, orelse=body)
        case ast.Attribute(value, "T"):
            yield "order", 1.8, value
        case ast.Subscript(ast.Subscript(_, row) as inner, column) if not isinstance(column, ast.Slice):
            yield "order", 2.1, changed(node, value=changed(inner, slice=column), slice=row)
        case ast.Subscript(value, ast.Slice(lower, upper, step), ast.Load()):
            yield "term", 2.2, value
            yield "order", 2.4, changed(node, slice=ast.Slice(upper, lower, step))
            if lower is None or upper is None:
                ends = (ast.Slice(ast.Constant(1)), ast.Slice(None, ast.Constant(-1)))
                yield from (("constant", 2.8, changed(node, slice=end)) for end in ends)


def _of_place(node: ast.expr, scope: Scope) -> Iterator[Change]:
    """A variable may stand for a formula of it, and an index may run the wrong way."""
    parent, name = scope.code.parents[node], variable_name(node)
    if node in getattr(parent, "args", ()) or getattr(parent, "value", None) is node:
        for formula in scope.formulas if not isinstance(parent, ast.Attribute | ast.Subscript) else ():
            if isinstance(formula, ast.BinOp) and variable_name(formula.left) == name:
                yield "term", 2.6, copy.deepcopy(formula)
    holder = scope.code.parents[parent] if isinstance(parent, ast.Tuple) else parent
    if getattr(holder, "slice", None) in (node, parent) and scope.sorts(node) == {"integer"}:
        for last in (-1, -2):
            yield "order", 2.8, ast.BinOp(_literal(last), ast.Sub(), node)


def _other_tests(node: ast.expr, scope: Scope) -> Iterator[Change]:
    """A flag may be set from the wrong one of the loop's conditions."""
    if isinstance(scope.code.parents[node], ast.Return | ast.Assign | ast.Tuple | ast.Call):
        for test in scope.formulas:
            if isinstance(test, ast.Compare) and test is not node:
                yield "comparison", 2.4, copy.deepcopy(test)
                yield "comparison", 2.4, ast.UnaryOp(ast.Not(), copy.deepcopy(test))


def _of_operation(node: ast.BinOp, scope: Scope) -> Iterator[Change]:
    left, typed, right = node.left, type(node.op), node.right
    are_arrays = scope.may_be(left, ARRAYS) and scope.may_be(right, ARRAYS)
    is_offset = scope.sorts(node) == {"integer"} and is_number(right)
    for meant, rarity in OPERATORS.get(typed, {}).items():
        if (meant is not ast.MatMult or are_arrays) and (meant is not ast.Pow or is_number(right)):
            kind: Kind = "sign" if {typed, meant} == set(_SUMS) else "operator"
            is_doubtful = meant is ast.MatMult and not (scope.sorts(left) and scope.sorts(right))
            rarity += is_offset + 0.8 * is_doubtful
            yield "power" if ast.Pow in (typed, meant) else kind, rarity, changed(node, op=meant())
    commutes = typed in (ast.Add, ast.Mult) or (typed is ast.MatMult and scope.sorts(node) == {"number"})
    if not commutes or scope.sorts(node) == {"list"}:
        rarity = 3.4 if is_offset or typed is ast.Pow else 1.5 if typed is ast.Sub else 2.1
        yield "order", rarity, changed(node, left=right, right=left)
    kind = "term" if typed in _SUMS else "power" if typed is ast.Pow else "factor"
    yield kind, 2 if is_number(right) else 3.3, left
    if typed is not ast.Pow:
        yield kind, 2.2 if is_number(left) else 3.5, right
    if are_arrays and typed in (ast.Mult, ast.MatMult):
        yield "operator", 2.6, scope.numpy("outer", left, right)
        if scope.may_be(left, {"matrix"}):
            yield "operator", 2.6, scope.numpy("linalg.solve", left, right)
    if are_arrays and typed is ast.Div and scope.may_be(right, {"matrix"}):
        yield "operator", 2, scope.numpy("linalg.solve", right, left)


def _regrouped(node: ast.BinOp) -> Iterator[Change]:
    left, right = node.left, node.right
    if isinstance(left, ast.BinOp) and not _associates(left.op, node.op):
        yield "grouping", 2.4, changed(left, right=changed(node, left=left.right))
    if isinstance(right, ast.BinOp) and not _associates(node.op, right.op):
        yield "grouping", 2.4, changed(right, left=changed(node, right=right.left))
    match node:
        case ast.BinOp(
            ast.BinOp(a, first, ast.BinOp(b, ast.Div() | ast.Mult() as middle, c)), ast.Add() | ast.Sub(), d
        ):
            yield "grouping", 2.8, ast.BinOp(ast.BinOp(a, first, b), middle, ast.BinOp(c, node.op, d))
    if isinstance(left, ast.BinOp):
        yield "order", 3.2, changed(node, op=left.op, left=changed(left, op=node.op))
    if isinstance(right, ast.BinOp) and type(right.op) is not type(node.op):
        yield "order", 3.2, ast.BinOp(ast.BinOp(left, right.op, right.left), node.op, right.right)
    if isinstance(left, ast.UnaryOp) and isinstance(node.op, (*_SUMS, ast.Pow)):
        yield "grouping", 2, changed(left, operand=changed(node, left=left.operand))


def _associates(first: ast.operator, second: ast.operator) -> bool:
    if isinstance(first, ast.Add):
        return isinstance(second, _SUMS)
    return isinstance(first, ast.Mult | ast.MatMult) and isinstance(second, _PRODUCTS)


def _of_constant(node: ast.Constant, scope: Scope) -> Iterator[Change]:
    value = node.value
    if isinstance(value, bool):
        yield "constant", 1.2, ast.Constant(not value)
        yield from _other_tests(node, scope)
        for name in scope.visible(node):
            if "flag" in scope.sorts(name):
                yield "variable", 3, ast.Name(name)
    elif isinstance(value, str):
        words = (each.value for each in scope.code.nodes if isinstance(each, ast.Constant))
        others = {word for word in words if isinstance(word, str) and word != value and " " not in word}
        yield from (("constant", 2.5, ast.Constant(word)) for word in sorted(others))
    elif isinstance(value, int | float):
        near: dict[float, float] = dict.fromkeys([*scope.numbers[:12], 0, 1, 2, 0.5], 3.2)
        if value:
            near |= {value * 10: 3.4, value / 10: 3.4, 1 / value: 2.6, value * 2: 2.3, value / 2: 2.3}
        if value % 1 == 0:
            near |= {value + 1: 1.9, value - 1: 1.9}
        for number, rarity in near.items():
            tidy = int(number) if isinstance(value, int) and number % 1 == 0 else float(f"{number:.12g}")
            if tidy != value:
                is_fraction = isinstance(value, int) and isinstance(tidy, float)
                yield "constant", rarity + 0.4 * is_fraction, _literal(tidy)
        if isinstance(scope.code.parents[node], ast.Assign | ast.Tuple):
            yield "constant", 3.2, ast.Call(ast.Name("float"), [ast.Constant("inf")], [])
        for name in scope.visible(node):
            if scope.may_be(name, NUMBERS):
                is_likely = scope.is_unused_parameter(name) or (name, value) in scope.starting_values
                yield "variable", 1.8 if is_likely else 3.7, ast.Name(name)


def _literal(number: float) -> ast.expr:
    return ast.UnaryOp(ast.USub(), ast.Constant(-number)) if number < 0 else ast.Constant(number)


def _of_call(node: ast.Call, scope: Scope) -> Iterator[Change]:
    function, arguments = node.func, node.args
    field = "attr" if isinstance(function, ast.Attribute) else "id"
    name = getattr(function, field, "")
    for other in dict.fromkeys(other for group in _ALIKE if name in group for other in group):
        if other != name:
            yield "function", 2, changed(node, func=changed(function, **{field: other}))
    if name not in ("min", "max", "array") and not (name == "dot" and scope.sorts(node) == {"number"}):
        yield from (("order", 1.8, changed(node, args=order)) for order in _exchanges(arguments, scope))
    for argument in arguments[:2]:
        if not isinstance(argument, ast.Starred) and not isinstance(scope.code.parents[node], ast.Expr):
            yield "function", 3.6 if scope.is_local(name) else 2.9, argument
    for keyword in node.keywords:
        yield "term", 3, changed(node, keywords=[each for each in node.keywords if each is not keyword])
    if len(arguments) > 1:
        yield "term", 3.6, changed(node, args=arguments[:-1])
    passed = set(map(variable_name, ast.walk(node)))
    for own in scope.parameters(node) if name in scope.facts.functions else ():
        if own not in passed:  # so the callee's default is used
            rarity = 1.6 if scope.is_unused(own) else 2.4
            yield "term", rarity, changed(node, keywords=[*node.keywords, ast.keyword(own, ast.Name(own))])
            yield "term", rarity + 0.3, changed(node, args=[*arguments, ast.Name(own)])
    yield from _of_library_call(node, name, scope)


def _of_library_call(node: ast.Call, name: str, scope: Scope) -> Iterator[Change]:
    arguments, floats = node.args, ast.Name("float")
    holder = node.func.value if isinstance(node.func, ast.Attribute) else None
    if name in ("array", "asarray", "copy", "list") and (held := arguments[0] if arguments else holder):
        kind: Kind = "copy" if name == "asarray" and (node.keywords or arguments[1:]) else "floats"
        yield kind, 1.5 if scope.writes_in_place else 3.2, scope.numpy("array", held, dtype=floats)
    if name.endswith("_like") and not node.keywords:
        yield "floats", 1.5, changed(node, keywords=[ast.keyword("dtype", floats)])
    if name == "dot" and len(arguments) == 2:
        yield "operator", 2.8, scope.numpy("linalg.solve", *arguments)
    if name in ("solve", "outer") and len(arguments) == 2:
        yield "operator", 2.8, ast.BinOp(arguments[0], ast.MatMult(), arguments[1])
    if name in ("abs", "sum", "max", "min") and len(arguments) == 1:
        yield "function", 2.8, scope.numpy("linalg.norm", *arguments)
    if name == "norm" and arguments:
        yield "function", 3, scope.numpy("max", scope.numpy("abs", arguments[0]))
    if name == "int":
        yield "function", 2.2, changed(node, args=[scope.numpy("ceil", *arguments)])
    if name in ("max", "min") and holder and not node.keywords:
        yield "term", 3, changed(node, keywords=[ast.keyword("initial", ast.Constant(0))])


def _exchanges(items: list[ast.expr], scope: Scope) -> Iterator[list[ast.expr]]:
    for first, second in combinations(range(min(len(items), 7)), 2):
        if second - first <= 2 and scope.are_exchangeable(items[first], items[second]):
            order = list(items)
            order[first], order[second] = items[second], items[first]
            yield order
