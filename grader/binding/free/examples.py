"""What the student's own script passes to a function: the best hint of what each parameter is for."""

import ast
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from grader.binding.free.formulas import F, Formula, G, H
from grader.binding.free.usage import passed_to
from grader.binding.inventory import Candidate, Inventory
from grader.binding.syntax import walk

_SOME_POINT = (0.0, 0.0)


@dataclass(frozen=True)
class FunctionExample:
    role: str


class Script:
    def __init__(self, inventory: Inventory, formulas: list[Formula]) -> None:
        self._inventory = inventory
        # By name, each call with the definition that was then in force.
        self._calls: dict[str, list[tuple[ast.Call, ast.AST | None]]] = defaultdict(list)
        self._constants: dict[str, Any] = {}
        self.functions = {
            each.candidate.name.rpartition(".")[2]: FunctionExample(role)
            for each in formulas
            if (role := role_of(each))
        }
        in_force: dict[str, ast.AST] = {}
        for statement in (each for _, tree in inventory.sources.blocks for each in tree.body):
            if isinstance(statement, ast.FunctionDef):
                in_force[statement.name] = statement
            for node in walk(statement):
                if isinstance(node, ast.Call):
                    name = getattr(node.func, "attr", None) or getattr(node.func, "id", "")
                    self._calls[name].append((node, in_force.get(name) if hasattr(node.func, "id") else None))
                elif isinstance(node, ast.Assign):
                    self._assignment(node.targets[0], node.value)

    def _assignment(self, target: ast.expr, value: ast.expr) -> None:
        if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
            for pair in zip(target.elts, value.elts, strict=False):
                self._assignment(*pair)
        elif isinstance(target, ast.Name) and (constant := self._constant(value)) is not None:
            self._constants.setdefault(target.id, constant)

    def examples_for(self, candidate: Candidate) -> dict[str, Any]:
        """For each parameter, its default or else the first constant or formula that it is given."""
        owner, _, name = candidate.name.rpartition(".")
        examples: dict[str, Any] = {
            each.name: each.default for each in candidate.parameters if each.default is not None
        }
        for called, constructor in ((name, False), (owner, True)):
            # A name that was reused has calls meant for its other definitions.
            meant = (None, self._inventory.definition(candidate))
            calls = (call for call, definition in self._calls.get(called, ()) if definition in meant)
            for call in (call for call in calls if _fits(candidate, call, constructor)):
                for parameter, argument in passed_to(candidate, call, constructor).items():
                    if (value := self._constant(argument)) is not None:
                        examples.setdefault(parameter, value)
        return examples

    def _constant(self, node: ast.expr) -> Any:
        match node:
            case ast.Name(name) | ast.Attribute(_, name):
                return self.functions.get(name) or self._constants.get(name)
            case ast.Call(ast.Attribute(_, "array") | ast.Name("array"), [content, *_]):
                return self._constant(content)
            case ast.List([_, _]) | ast.Tuple([_, _]):
                return _SOME_POINT
            case ast.UnaryOp(ast.USub(), ast.Constant(float(value) | int(value))) if value < 2**62:
                return -value
            case ast.Constant(str(word)):
                return word
            case ast.Constant(float(value) | int(value)) if value < 2**62:
                return value
        return None


def _fits(candidate: Candidate, call: ast.Call, constructor: bool) -> bool:
    own = [each for each in candidate.named_parameters if each.constructor == constructor]
    given = passed_to(candidate, call, constructor)
    unpacks = any(isinstance(each, ast.Starred) for each in call.args)
    return unpacks or (
        len(call.args) <= len(own) and all(each.optional or each.name in given for each in own)
    )


def role_of(formula: Formula) -> str | None:
    whole = {F: "f", G: "gradient", H: "hessian"}.get(formula.quantities)
    is_joint = set(G) < set(formula.quantities)
    return whole or ("both" if is_joint else formula.quantities[0] if len(formula.quantities) == 1 else None)
