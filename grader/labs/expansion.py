"""Writes out an author's formula: its sums, indices, constants and data become numbers and x1, x2…"""

import ast
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from grader.errors import InputError

Names = Mapping[str, float | Sequence[float]]  # a sequence is indexed from 1
_MOST_NODES, _FLAT_TERMS = 60_000, 16
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
# These have no derivative, so they take numbers only.
_OF_NUMBERS: dict[str, Callable[..., Any]] = {"max": max, "min": min, "sign": lambda u: (u > 0) - (u < 0)}


def parse_formula(text: str) -> ast.expr:
    source = " ".join(text.replace("^", "**").replace("−", "-").split())
    try:
        if "#" in source:  # it would silently hide the lines that follow
            raise SyntaxError("it holds a #")
        return ast.parse(f"({source})", mode="eval").body
    except (SyntaxError, MemoryError, RecursionError, ValueError) as error:
        reason = getattr(error, "msg", "it is too long")
        raise InputError(f"cannot read the formula ({reason}); write it like 1.5*x1**2 + sin(2*x2)") from None


def number(value: float) -> ast.expr:
    size = abs(value)
    constant = ast.Constant(int(size) if size < 1e15 and size == int(size) else size)
    return ast.UnaryOp(ast.USub(), constant) if value < 0 else constant


class Expander:
    """`sum(TERM for i in range(a, b))` is Python's. With no `for`, it runs over the `rows` of the data."""

    def __init__(self, size: int | None, rows: Sequence[Names] = ()) -> None:
        self._size, self._rows, self._nodes = size, rows, 0

    def expand(self, node: ast.expr, names: Names) -> ast.expr:
        self._nodes += 1
        if self._nodes > _MOST_NODES:
            raise InputError("written out, the formula is too long: use fewer variables or rows of data")
        match node:
            case ast.Name(name) if isinstance(value := names.get(name), int | float):
                return number(value)
            case ast.Name("n"):
                raise InputError("it uses `n`: give that key too")
            case ast.Subscript(ast.Name(name), index):
                return self._entry(name, self._whole(index, names), names)
            case ast.Call(ast.Name("sum"), [inner]):
                return _sum([self.expand(term, each) for term, each in self.instances(inner, names, True)])
            case ast.Call(ast.Name(name), arguments) if name in _OF_NUMBERS:
                values = [self._value(each, names) for each in arguments]
                return number(_computed(_OF_NUMBERS[name], values, node))
            case ast.Call(function, arguments, keywords):
                return ast.Call(function, [self.expand(each, names) for each in arguments], keywords)
            case ast.UnaryOp(sign, operand):
                return ast.UnaryOp(sign, self.expand(operand, names))
            case ast.BinOp(left, op, right):
                return joined(self.expand(left, names), op, self.expand(right, names))
        return node

    def instances(self, node: ast.expr, names: Names, by_row: bool) -> Iterator[tuple[ast.expr, Names]]:
        """Each time that a term, a constraint or a residual is repeated."""
        match node:
            case ast.GeneratorExp(term, [ast.comprehension(ast.Name(index), ast.Call() as span, [])]):
                bounds = [self._whole(each, names) for each in span.args]
                if ast.unparse(span.func) != "range" or len(bounds) not in (1, 2):
                    raise InputError(f"write `{ast.unparse(span)}` as `range(first, last + 1)`")
                return ((term, {**names, index: place}) for place in range(*bounds))
            case ast.GeneratorExp():
                raise InputError("write a sum as `sum(TERM for i in range(1, n + 1))`")
        if by_row and not self._rows:
            raise InputError("a `sum` with no `for` runs over the rows of `problem.data`: give that key too")
        return ((node, {**row, **names}) for row in (self._rows if by_row else [{}]))

    def _entry(self, name: str, place: int, names: Names) -> ast.expr:
        values = names.get(name)
        if name != "x" and not isinstance(values, Sequence):
            raise InputError(f"`{name}` takes no index: only `x` and, in a sum over the data, `row` do")
        last = len(values) if isinstance(values, Sequence) else self._size
        if place < 1 or (last and place > last):
            raise InputError(f"it uses `{name}[{place}]`, and indices run from 1 to {last or 'n'}")
        return number(values[place - 1]) if isinstance(values, Sequence) else ast.Name(f"x{place}")

    def _whole(self, node: ast.expr, names: Names) -> int:
        if not (value := self._value(node, names)).is_integer():
            raise InputError(f"`{ast.unparse(node)}` must be a whole number")
        return int(value)

    def _value(self, node: ast.expr, names: Names) -> float:
        def evaluate(part: ast.expr) -> float:
            match part:
                case ast.Constant(int() | float() as value):
                    return _computed(float, [value], node)
                case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
                    return _computed(_OPERATORS[type(op)], [evaluate(operand)], node)
                case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                    return _computed(_OPERATORS[type(op)], [evaluate(left), evaluate(right)], node)
            raise InputError(f"`{ast.unparse(node)}` must be a plain number, with no variable in it")

        return evaluate(self.expand(node, names))


def _computed(function: Callable[..., Any], values: list[Any], node: ast.expr) -> float:
    try:
        return float(function(*values))
    except (ArithmeticError, TypeError):
        raise InputError(f"`{ast.unparse(node)}` cannot be worked out") from None


def joined(left: ast.expr, op: ast.operator, right: ast.expr) -> ast.expr:
    """Without a needless `+ 0` or `1 *`."""
    match left, op, right:
        case _, ast.Add() | ast.Sub(), ast.Constant(0):
            return left
        case ast.Constant(1), ast.Mult(), _:
            return right
    return ast.BinOp(left, op, right)


def _sum(terms: list[ast.expr]) -> ast.expr:
    """A long one is split in halves, since whatever reads it goes as deep as it is nested."""
    if len(terms) > _FLAT_TERMS:
        return ast.BinOp(_sum(terms[: len(terms) // 2]), ast.Add(), _sum(terms[len(terms) // 2 :]))
    total = terms[0] if terms else number(0)
    for term in terms[1:]:
        total = ast.BinOp(total, ast.Add(), term)
    return total
