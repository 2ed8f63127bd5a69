"""A Problem from a formula given as text, differentiated symbolically.

The text is parsed, never executed: what runs is code generated from a closed set of operations.
"""

import ast
import keyword
import math
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, TypeAlias

import numpy as np

from reference.problems.base import Matrix, Problem, Vector

MAX_LENGTH = 100_000
MAX_VARIABLES = 100
_READABLE_LENGTH = 2000

_Term: TypeAlias = float | str  # a constant, or the name of a variable or of an earlier operation

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "pow"}
_DERIVATIVES = {  # of w = function(u)
    "sin": "cos(u)",
    "cos": "-sin(u)",
    "tan": "1 + w * w",
    "exp": "w",
    "log": "1 / u",
    "sqrt": "0.5 / w",
    "atan": "1 / (1 + u * u)",
    "sinh": "cosh(u)",
    "cosh": "sinh(u)",
    "tanh": "1 - w * w",
}
_PARTIALS = {  # of w = u (operator) v, by u and by v
    "+": ("1", "1"),
    "-": ("1", "-1"),
    "*": ("v", "u"),
    "/": ("1 / v", "-w / v"),
    "pow": ("v * u ** (v - 1)", "w * log(u)"),
} | {name: (rule,) for name, rule in _DERIVATIVES.items()}
_ON_FLOATS = {name: getattr(math, name) for name in [*_DERIVATIVES, "pow"]}
_NUMPY_NAMES = {"atan": "arctan", "pow": "power"}  # a student's kernel may have NumPy 1
_ON_ARRAYS = {name: getattr(np, _NUMPY_NAMES.get(name, name)) for name in _ON_FLOATS}
_ARITHMETIC: dict[str, Any] = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}


def from_formula(text: str, variables: Sequence[str], *, name: str | None = None) -> Problem:
    """The Problem whose f is `text`, such as "x1^2 - 5*sin(2*x1 + x2)" in the variables ("x1", "x2").

    Its functions never raise or warn on a point of the right size: they give inf or nan.
    """
    inputs = _input_names(variables)
    tape = _Tape(list(inputs.values()))
    try:
        value = tape.read(_parse(text), inputs)
        first = [tape.derivative(value, x) for x in tape.inputs]
        n = len(first)
        # One triangle is mirrored, so that the Hessian is symmetric to the last bit.
        second = [tape.derivative(first[min(i, j)], tape.inputs[max(i, j)]) for i, j in np.ndindex(n, n)]
    except RecursionError:
        raise ValueError("the formula is nested too deeply") from None
    values, gradients, hessians = (_evaluator(tape, terms) for terms in ([value], first, second))
    on_arrays = tape.compile([value], _ON_ARRAYS)

    def f(x: Vector) -> float:
        return float(values(x)[0])

    def gradient(x: Vector) -> Vector:
        return np.array(gradients(x))

    def hessian(x: Vector) -> Matrix:
        return np.array(hessians(x)).reshape(n, n)

    for function, terms, shape in ((f, [value], ()), (gradient, first, (n,)), (hessian, second, (n, n))):
        if len(text) <= _READABLE_LENGTH:
            vars(function)["as_text"] = partial(tape.as_lambda, terms, shape)
    return Problem(name or text, f, gradient, hessian, f_on_arrays=lambda *arrays: on_arrays(*arrays)[0])


def _input_names(variables: Sequence[str]) -> dict[str, str]:
    if not 1 <= len(variables) <= MAX_VARIABLES:
        raise ValueError(f"a formula takes 1 to {MAX_VARIABLES} variables, not {len(variables)}")
    names: dict[str, str] = {}
    for given in variables:
        variable = unicodedata.normalize("NFKC", given)  # as Python does with the names in the text
        if not variable.isidentifier() or keyword.iskeyword(variable) or variable in {"pi", *_DERIVATIVES}:
            raise ValueError(f"{given!r} cannot be the name of a variable")
        if variable in names:
            raise ValueError(f"the variable {given!r} is listed twice")
        names[variable] = f"x{len(names)}"
    return names


def _parse(text: str) -> ast.expr:
    if len(text) > MAX_LENGTH:
        raise ValueError(f"the formula is longer than {MAX_LENGTH} characters")
    source = " ".join(text.replace("^", "**").replace("−", "-").split())
    if not source:
        raise ValueError("the formula is empty")
    if "#" in source:  # it would silently hide the lines that follow
        raise ValueError("the formula cannot hold a comment (#)")
    try:
        return ast.parse(source, mode="eval").body
    except (SyntaxError, MemoryError) as error:
        reason = getattr(error, "msg", "nested too deeply")
        raise ValueError(f"cannot read the formula ({reason}); write it like 1.5*x^2 + sin(2*x)") from None


_rule = cache(_parse)


class _Tape:
    """Straight-line code, in which each distinct operation stands once."""

    def __init__(self, inputs: list[str]) -> None:
        self.inputs = inputs
        self._names: dict[tuple[str, tuple[_Term, ...]], str] = {}
        self._operations: dict[str, tuple[str, tuple[_Term, ...]]] = {}
        self._derivatives: dict[tuple[str, str], _Term] = {}
        self._reads: dict[_Term, frozenset[str]] = {name: frozenset([name]) for name in inputs}

    def read(self, node: ast.expr, names: dict[str, Any]) -> _Term:
        match node:
            case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
                return _finite(float(str(number)))
            case ast.Name(id="pi"):
                return math.pi
            case ast.Name(id=name) if name in names:
                term: _Term = names[name]
                return term
            case ast.Name(id=name):
                raise ValueError(
                    f"unknown name {name!r} in the formula; its variables are {', '.join(names)}"
                )
            case ast.UnaryOp(op=ast.UAdd() | ast.USub() as sign, operand=operand):
                return self._apply(
                    "*", -1.0 if isinstance(sign, ast.USub) else 1.0, self.read(operand, names)
                )
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
                return self._apply(_OPERATORS[type(op)], self.read(left, names), self.read(right, names))
            case ast.Call(func=ast.Name(id=name), args=[argument], keywords=[]) if name in _DERIVATIVES:
                return self._apply(name, self.read(argument, names))
        raise ValueError(
            f"{ast.unparse(node)!r} is not allowed in a formula; use numbers with a decimal point, "
            f"+ - * / ^, pi and these functions of one argument: {', '.join(_DERIVATIVES)}"
        )

    def derivative(self, term: _Term, variable: str) -> _Term:
        if isinstance(term, float) or term == variable or variable not in self._reads[term]:
            return float(term == variable)
        if (term, variable) not in self._derivatives:
            operation, arguments = self._operations[term]
            names = dict(zip("wuv", (term, *arguments), strict=False))
            total: _Term = 0.0
            for argument, rule in zip(arguments, _PARTIALS[operation], strict=True):
                if (inner := self.derivative(argument, variable)) != 0.0:
                    total = self._apply("+", total, self._apply("*", self.read(_rule(rule), names), inner))
            self._derivatives[term, variable] = total
        return self._derivatives[term, variable]

    def compile(self, outputs: list[_Term], functions: dict[str, Any]) -> Callable[..., Any]:
        needed = set(outputs)
        lines = [f"return ({', '.join(map(str, outputs))},)"]
        for name, (operation, arguments) in reversed(self._operations.items()):
            if name in needed:
                needed.update(arguments)
                infix = operation in _ARITHMETIC
                joined = (f" {operation} " if infix else ", ").join(map(str, arguments))
                lines.append(f"{name} = {joined}" if infix else f"{name} = {operation}({joined})")
        source = f"def evaluate({', '.join(self.inputs)}): " + "; ".join(reversed(lines))
        namespace = dict(functions)
        exec(source, namespace)
        evaluate: Callable[..., Any] = namespace["evaluate"]
        return evaluate

    def as_lambda(self, outputs: list[_Term], shape: tuple[int, ...]) -> str:
        """Python for people to read, as a function of a point."""
        nested = str(np.reshape(np.array([*map(self._spelt, outputs)], object), shape).tolist())
        text = nested.replace("'", "")
        return ast.unparse(ast.parse(f"lambda x: np.array({text})" if shape else f"lambda x: {text}"))

    def _spelt(self, term: _Term) -> str:
        if isinstance(term, float):
            return f"({term})"
        if term in self.inputs:
            return f"x[{self.inputs.index(term)}]"
        operation, arguments = self._operations[term]
        parts = [*map(self._spelt, arguments)]
        if operation in _DERIVATIVES:
            return f"np.{_NUMPY_NAMES.get(operation, operation)}({parts[0]})"
        return f"({f' {operation} '.replace('pow', '**').join(parts)})"

    def _apply(self, operation: str, *arguments: _Term) -> _Term:
        if all(isinstance(argument, float) for argument in arguments):
            with np.errstate(all="ignore"):
                return _finite(float((_ARITHMETIC | _ON_ARRAYS)[operation](*arguments)))
        match (operation, *arguments):
            case ("/", _, 0.0):
                raise ValueError("the formula divides by zero")
            case ("*", 0.0, _) | ("*", _, 0.0):
                return 0.0
            case ("pow", _, 0.0):
                return 1.0
            case ("+" | "-", _, 0.0) | ("*" | "/" | "pow", _, 1.0):
                return arguments[0]
            case ("+", 0.0, _) | ("*", 1.0, _):
                return arguments[1]
        name = self._names.setdefault((operation, arguments), f"t{len(self._names)}")
        self._operations[name] = (operation, arguments)
        self._reads[name] = frozenset().union(*(self._reads.get(each, ()) for each in arguments))
        return name


def _finite(constant: float) -> float:
    if not math.isfinite(constant):
        raise ValueError("a constant part of the formula, or of its derivatives, is not a finite number")
    return constant


def _evaluator(tape: _Tape, outputs: list[_Term]) -> Callable[[Vector], Any]:
    on_floats, on_arrays = tape.compile(outputs, _ON_FLOATS), tape.compile(outputs, _ON_ARRAYS)
    shape = (len(tape.inputs),)

    def evaluate(x: Vector) -> Any:
        x = np.asarray(x, dtype=float)
        if x.shape != shape:
            raise ValueError(f"the point must have shape {shape}, not {x.shape}")
        try:
            return on_floats(*x.tolist())
        except (ArithmeticError, ValueError):  # where `math` raises, NumPy gives inf or nan
            with np.errstate(all="ignore"):
                return on_arrays(*x)

    return evaluate
