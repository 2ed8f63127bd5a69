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
    return latex.replace(".", "{,}") if language == "fr" else latex


def _latex(node: ast.expr) -> str:
    match node:
        case ast.Name("pi"):
            return r"\pi"
        case ast.Name(name):
            return re.sub(r"(\d+)$", r"_{\1}", name)
        case ast.Call(ast.Name("sqrt"), [argument]):
            return rf"\sqrt{{{_latex(argument)}}}"
        case ast.Call(ast.Name(name), [argument]):
            return rf"\mathrm{{{name}}}({_latex(argument)})"
        case ast.UnaryOp(ast.USub(), operand):
            return f"-{_factor(operand)}"
        case ast.BinOp(left, ast.Pow(), right):
            base = _latex(left) if isinstance(left, ast.Name | ast.Constant) else f"({_latex(left)})"
            return f"{base}^{{{_latex(right)}}}"
        case ast.BinOp(left, ast.Div(), right):
            return rf"\frac{{{_latex(left)}}}{{{_latex(right)}}}"
        case ast.BinOp(left, ast.Mult(), right):
            between = r" \cdot " if _factor(right)[0].isdigit() else r"\,"
            return (
                (_latex(left) if isinstance(left, ast.UnaryOp) else _factor(left)) + between + _factor(right)
            )
        case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
            return f"{_latex(left)} {_OPERATORS[type(operator)]} {_factor(right)}"
    return ast.unparse(node)


def _factor(node: ast.expr) -> str:
    is_sum = isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS
    return f"({_latex(node)})" if is_sum or isinstance(node, ast.UnaryOp) else _latex(node)
