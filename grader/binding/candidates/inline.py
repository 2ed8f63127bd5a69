"""Spots the objective or a derivative written inside a loop or a script, with no function of its own."""

import ast
from collections.abc import Iterator
from itertools import islice, permutations

import numpy as np

from grader.binding.candidates.inventory import Inventory
from grader.binding.candidates.quantities import Quantity, points, truth
from grader.binding.candidates.syntax import place_of
from grader.model.text import Location
from reference.problems.base import Problem
from reference.problems.formula import from_formula

_MOST_ORDERS = 6
_SIZES = range(12, 200)  # in syntax nodes


def inline_formula(inventory: Inventory, problem: Problem, order: int, size: int) -> Location | None:
    diagonal = tuple(Quantity(order, axis * (size + 1) ** (order - 1)) for axis in range(size) if order)
    expected = np.array([truth(problem, point, diagonal or (Quantity(0),)) for point in points(size)]).T
    for start, tree in inventory.sources.blocks:
        for node, text in _sums_in(tree, size):
            for variables in islice(permutations(f"v{axis}" for axis in range(size)), _MOST_ORDERS):
                try:
                    f = from_formula(text, variables).f
                except ValueError:
                    break
                values = np.array([f(np.array(point)) for point in points(size)])
                # Near enough, so that a slip in the formula still reaches a person.
                if (np.linalg.norm(expected - values, axis=1) < 0.2 * np.linalg.norm(expected, axis=1)).any():
                    return place_of(node, start)
    return None


def _sums_in(tree: ast.Module, size: int) -> Iterator[tuple[ast.expr, str]]:
    """Each sum of that many variables, with these renamed v0, v1…, and short local names written out."""
    known: dict[str, ast.expr] = {}
    inner = {id(node.left) for node in ast.walk(tree) if _is_sum(node) and isinstance(node, ast.BinOp)}
    for node in sorted(
        (each for each in ast.walk(tree) if isinstance(each, ast.Assign | ast.BinOp)),
        key=lambda each: each.lineno,
    ):
        if isinstance(node, ast.Assign):
            target = node.targets[0]
            for name, value in zip(
                getattr(target, "elts", [target]), getattr(node.value, "elts", [node.value]), strict=False
            ):
                if isinstance(name, ast.Name) and any(
                    getattr(each, "attr", getattr(each, "id", "")) in ("sin", "cos", "exp")
                    for each in ast.walk(value)
                ):
                    known[name.id] = value
        elif _is_sum(node) and id(node) not in inner:
            renamer = _Renamer(known)
            renamed = renamer.visit(_copy(node))
            if len(renamer.variables) == size and sum(1 for _ in ast.walk(renamed)) in _SIZES:
                yield node, ast.unparse(renamed)


def _copy(node: ast.expr) -> ast.expr:
    return ast.parse(ast.unparse(node), mode="eval").body


def _is_sum(node: ast.AST) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


class _Renamer(ast.NodeTransformer):
    def __init__(self, known: dict[str, ast.expr]) -> None:
        self._known = dict(known)
        self.variables: dict[str, str] = {}

    def visit_Call(self, node: ast.Call) -> ast.AST:
        name = getattr(node.func, "attr", None) or getattr(node.func, "id", "unknown")
        return ast.Call(ast.Name(name), [self.visit(argument) for argument in node.args], [])

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if node.id not in self._known:
            return self._variable(node)
        value = self._known.pop(node.id)  # while it is written out, in case it refers to itself
        written: ast.AST = self.visit(_copy(value))
        self._known[node.id] = value
        return written

    def _variable(self, node: ast.expr) -> ast.AST:
        return ast.Name(self.variables.setdefault(ast.unparse(node), f"v{len(self.variables)}"))

    visit_Subscript = visit_Attribute = _variable
