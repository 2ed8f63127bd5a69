"""The paragraph of a statement that poses the lab's problem."""

import ast
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.labs.data_file import DataFile
from grader.labs.expansion import joined, number
from grader.labs.statement import as_latex
from grader.model.text import Language, Text

_FUNCTION = Text("La fonction étudiée est", "The function to study is")
_RESIDUALS = Text("dont les résidus sont", "whose residuals are")
_NOTATION = Text(
    "Les méthodes de moindres carrés notent cette fonction $F$, et gardent la lettre $J$ pour la jacobienne.",
    "The least-squares methods call this function $F$, and keep the letter $J$ for the Jacobian.",
)
_CONSTRAINTS = Text("On la minimise sous les contraintes", "It is minimised subject to")
_DATA = Text(
    "Le fichier `{name}` contient $m = {count}$ lignes de données, dont les colonnes sont {columns}.",
    "The file `{name}` holds $m = {count}$ rows of data, whose columns are {columns}.",
)
_START = Text("Le point de départ est ${}$.", "The starting point is ${}$.")


def function_text(size: int, latex: str, language: Language, own: Mapping[str, str] = {}) -> str:
    """`own` gives the author's names for x1, x2…"""
    names = [as_latex(own.get(f"x{place}", f"x{place}"), language) for place in range(1, size + 1)]
    listed = ", ".join(names if size <= 4 or own else [names[0], r"\dots", names[-1]])
    return f"{_FUNCTION.to(language)}\n\n$$J({listed}) = {latex}.$$"


@dataclass(frozen=True)
class ProblemText:
    size: int
    formulas: Sequence[ast.expr]  # J, or its residuals
    are_residuals: bool
    constraints: Sequence[ast.expr]
    constants: Mapping[str, float]
    data: DataFile | None
    start: Sequence[float]
    family_text: Text | None
    names: Mapping[str, str]

    def markdown(self, language: Language) -> str:
        blocks = []
        if data := self.data:
            columns = ", ".join(f"`{each.replace('`', '')}`" for each in data.columns)
            blocks.append(_DATA.to(language).format(name=data.name, count=len(data.numbers), columns=columns))
        if self.family_text:
            values = {name: self._latex(number(value), language) for name, value in self.constants.items()}
            values["n"] = str(self.size)
            blocks.append(re.sub(r"@(\w+)@", lambda found: values[found[1]], self.family_text.to(language)))
        elif self.are_residuals:
            blocks.append(
                function_text(self.size, r"\tfrac12 \lVert r \rVert^2", language, self.names)[:-3] + ",$$"
            )
            blocks += [_RESIDUALS.to(language), *self._displayed(self.formulas, language)]
            blocks.append(_NOTATION.to(language))
        else:
            blocks.append(
                function_text(self.size, self._latex(self.formulas[0], language), language, self.names)
            )
        if self.constraints:
            blocks += [_CONSTRAINTS.to(language), *self._displayed(self.constraints, language)]
        if self.start:
            between = r" \,;\, " if language == "fr" else ", "
            point = between.join(self._latex(number(each), language) for each in self.start)
            blocks.append(_START.to(language).format(f"({point})"))
        return "\n\n".join(blocks)

    def _displayed(self, nodes: Sequence[ast.expr], language: Language) -> list[str]:
        return [f"$${self._latex(each, language)}$$" for each in nodes]

    def _latex(self, node: ast.expr, language: Language) -> str:
        values = {**self.constants, "n": self.size}
        columns, names = self.data.columns if self.data else (), self.names

        class Filler(ast.NodeTransformer):
            def visit_Name(self, node: ast.Name) -> ast.expr:
                if node.id in values:
                    return number(values[node.id])
                return (
                    ast.Subscript(node, ast.Name("k"))
                    if node.id in columns
                    else ast.Name(names.get(node.id, node.id))
                )

            def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
                match self.visit(node.left), node.op, self.visit(node.right):
                    case ast.Constant(int(first)), ast.Add() | ast.Sub(), ast.Constant(int(second)):
                        return number(first + second if isinstance(node.op, ast.Add) else first - second)
                    case left, ast.Add() | ast.Sub() as op, ast.UnaryOp(ast.USub(), right):
                        return joined(left, ast.Sub() if isinstance(op, ast.Add) else ast.Add(), right)
                    case left, op, right:
                        return joined(left, op, right)

        copy = ast.parse(ast.unparse(node), mode="eval").body
        return as_latex(ast.unparse(Filler().visit(copy)), language)
