"""Fills a statement's `{{placeholders}}` from the manifest, so that the two cannot disagree."""

import ast
import re

from grader.labs.manifest import Manifest
from grader.model.text import Language

_HEADINGS = {
    "fr": ("Partie", "Points", "bonus", "noté à la main"),
    "en": ("Part", "Points", "bonus", "marked by hand"),
}
_OPERATORS = {ast.Add: "+", ast.Sub: "-"}
_RELATIONS: dict[type, str] = {ast.LtE: r"\le", ast.GtE: r"\ge", ast.Eq: "="}
_GREEK = ("alpha", "beta", "gamma", "delta", "epsilon", "theta", "mu", "rho", "sigma", "tau", "omega")
_ATOMS, _BETWEEN = ast.Name | ast.Constant | ast.Subscript, r" \,;\, "


def fill_statement(markdown: str, manifest: Manifest, language: Language) -> str:
    """`{{marks}}` is the marking scheme, `{{NAME}}` a parameter, and `{{NAME|maths}}` its LaTeX."""

    def fill(match: re.Match[str]) -> str:
        name, as_maths = match[1], match[2]
        if name == "marks":
            return _scheme_table(manifest, language)
        if name not in manifest.parameters:
            return match[0]
        value = str(manifest.parameters[name])
        return as_latex(value, language) if as_maths else value

    return re.sub(r"\{\{(\w+)(\|maths)?\}\}", fill, markdown)


def _scheme_table(manifest: Manifest, language: Language) -> str:
    part, points, bonus, manual = _HEADINGS[language]
    rows = [f"| {part} | {points} |", "|---|--:|"]
    for task in manifest.tasks.values():
        note = f" ({bonus})" if task.bonus else f" ({manual})" if task.manual else ""
        worth = f"{task.points:g}".replace(".", "," if language == "fr" else ".")
        rows.append(f"| {task.title.to(language)}{note} | {worth} |")
    return "\n".join(rows)


def as_latex(formula: str, language: Language) -> str:
    try:
        latex = _latex(ast.parse(formula.replace("^", "**").strip(), mode="eval").body)
    except SyntaxError:
        return formula
    return latex.replace(".", "{,}") if language == "fr" else latex.replace(_BETWEEN, ", ")


def _latex(node: ast.expr) -> str:
    match node:
        case ast.Name("pi"):
            return r"\pi"
        case ast.Name(name) if name in _GREEK:
            return rf"\{name} "
        case ast.Name(name):
            return re.sub(r"(\d+)$", r"_{\1}", name.replace("_", r"\_"))
        case ast.Subscript(array, index):
            return f"{{{_latex(array)}}}_{{{_latex(index)}}}"
        case ast.Call(ast.Name("sum"), [ast.GeneratorExp(term, [loop])]):
            lowest, highest = _bounds(loop)
            return rf"\sum_{{{_latex(loop.target)} = {lowest}}}^{{{highest}}} {_factor(term)}"
        case ast.Call(ast.Name("sum"), [term]):
            return rf"\sum_{{k = 1}}^{{m}} {_factor(term)}"
        case ast.GeneratorExp(term, [loop]):
            lowest, highest = _bounds(loop)
            return rf"{_latex(term)}, \qquad {_latex(loop.target)} = {lowest}, \dots, {highest}"
        case ast.Compare(left, signs, others):
            pairs = zip(signs, others, strict=True)
            return _latex(left) + "".join(f" {_RELATIONS[type(sign)]} {_latex(each)}" for sign, each in pairs)
        case ast.Call(ast.Name("sqrt"), [argument]):
            return rf"\sqrt{{{_latex(argument)}}}"
        case ast.Call(ast.Name(name), arguments):
            return rf"\mathrm{{{name}}}({_BETWEEN.join(map(_latex, arguments))})"
        case ast.UnaryOp(ast.USub(), operand):
            return f"-{_factor(operand)}"
        case ast.BinOp(left, ast.Pow(), right):
            base = _latex(left) if isinstance(left, _ATOMS) else f"({_latex(left)})"
            return f"{base}^{{{_latex(right)}}}"
        case ast.BinOp(left, ast.Div(), right):
            return rf"\frac{{{_latex(left)}}}{{{_latex(right)}}}"
        case ast.BinOp(left, ast.Mult(), right):
            between = r" \cdot " if _factor(right)[0].isdigit() else r"\,"
            head = _latex(left) if isinstance(left, ast.UnaryOp) else _factor(left)
            return (f"({head})" if _ends_with_a_sum(left) else head) + between + _factor(right)
        case ast.BinOp(left, ast.Add(), ast.BinOp(op=ast.Add() | ast.Sub()) as right):
            return f"{_latex(left)} + {_latex(right)}".replace("+ -", "- ")
        case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
            return f"{_latex(left)} {_OPERATORS[type(operator)]} {_factor(right)}"
        case ast.Constant(float(value)) if "e" in repr(value):
            mantissa, exponent = repr(value).split("e")
            return rf"({mantissa} \cdot 10^{{{int(exponent)}}})"
    return ast.unparse(node)


def _bounds(loop: ast.comprehension) -> tuple[str, str]:
    """Of a `range`, whose end is left out."""
    *start, end = loop.iter.args if isinstance(loop.iter, ast.Call) else [loop.iter]
    last = str(end.value - 1) if isinstance(end, ast.Constant) and isinstance(end.value, int) else ""
    return _latex(start[0]) if start else "0", last or f"{_latex(end)} - 1".removesuffix(" + 1 - 1")


def _ends_with_a_sum(node: ast.expr) -> bool:
    match node:
        case ast.BinOp(_, ast.Mult(), last) | ast.UnaryOp(_, last):
            return _ends_with_a_sum(last)
    return isinstance(node, ast.Call) and ast.unparse(node.func) == "sum"


def _factor(node: ast.expr) -> str:
    is_sum = isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS
    return f"({_latex(node)})" if is_sum or isinstance(node, ast.UnaryOp) else _latex(node)
