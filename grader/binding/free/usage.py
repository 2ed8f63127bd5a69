"""How a function's text uses each of its parameters."""

import ast
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

from grader.binding.inventory import Candidate, Inventory
from grader.binding.syntax import Definition, walk

_ARRAY_MEMBERS = {"T", "copy", "shape", "size", "astype", "reshape", "flatten", "ravel", "tolist", "dot"}
_NOT_FIELDS = {"get", "lower", "upper", "strip", "startswith", "__name__", "subs", "append", "dtype"}
_CONVERSIONS = {"array", "asarray", "copy", "list", "tuple", "len", "matrix", "deepcopy", "asfarray", "ravel"}


@dataclass
class Use:
    ways: set[str] = field(default_factory=set)  # such as "called", "compared" or "multiplied"
    words: list[Any] = field(default_factory=list)  # the options that it is compared with
    passed_as: set[str] = field(default_factory=set)  # the helpers' parameters that receive it
    fields: set[str] = field(default_factory=set)  # read as name.field or name["field"]


def uses_in(inventory: Inventory, candidate: Candidate, depth: int = 0) -> dict[str, Use]:
    """By name. An attribute of `self` counts for the constructor's parameter that it was set from."""
    key = ("uses", candidate.index)
    if key not in inventory.findings:
        uses: dict[str, Use] = defaultdict(Use)
        inventory.findings[key] = uses
        is_method = any(parameter.constructor for parameter in candidate.parameters)
        definitions = _class_code(inventory, candidate) if is_method else [inventory.definition(candidate)]
        for definition in filter(None, definitions):
            _Reader(inventory, candidate, uses, _aliases(definitions), depth).read(definition)
    found: dict[str, Use] = inventory.findings[key]
    return found


def _class_code(inventory: Inventory, candidate: Candidate) -> list[Definition | None]:
    owner = candidate.name.partition(".")[0]
    methods = [
        each for each in (candidate, *inventory.reached(candidate)) if each.name.startswith(f"{owner}.")
    ]
    constructors = [
        method
        for _, tree in inventory.sources.blocks
        for node in tree.body
        if isinstance(node, ast.ClassDef)
        for method in node.body
        if isinstance(method, ast.FunctionDef) and method.name == "__init__"
    ]
    return [*map(inventory.definition, methods), *constructors]


def _copies(definition: Definition | None) -> Iterator[tuple[ast.expr, str]]:
    """Each `target = name` at the top of a function."""
    for node in definition.body if isinstance(definition, ast.FunctionDef) else ():
        if isinstance(node, ast.Assign):
            targets, values = (getattr(each, "elts", [each]) for each in (node.targets[0], node.value))
            pairs = zip(targets, values, strict=True) if len(targets) == len(values) else ()
            yield from ((target, value.id) for target, value in pairs if isinstance(value, ast.Name))


def _aliases(definitions: list[Definition | None]) -> dict[str, str]:
    constructors = (each for each in definitions if getattr(each, "name", "") == "__init__")
    copies = (pair for constructor in constructors for pair in _copies(constructor))
    return {copy.attr: original for copy, original in copies if isinstance(copy, ast.Attribute)}


@dataclass
class _Reader:
    inventory: Inventory
    candidate: Candidate
    uses: dict[str, Use]
    aliases: dict[str, str]
    depth: int

    def read(self, definition: Definition) -> None:
        for node in walk(definition):
            match node:
                case ast.Assign([ast.Name(alias)], ast.Attribute(ast.Name("self")) as value):
                    self.aliases[alias] = self._name(value) or alias
                case ast.Name(name, ast.Load()):
                    self.uses[name].ways.add("read")
                case ast.Call():
                    self._call(node)
                case ast.Attribute(value, member):
                    self._note(node, "read")
                    if member in ("plot", "scatter", "contour", "annotate"):
                        self._note(value, "drawn on")
                    elif member in _ARRAY_MEMBERS:
                        self._note(value, "point")
                    elif member not in _NOT_FIELDS and (owner := self._name(value)):
                        self.uses[owner].fields.add(member)
                case ast.Subscript(value, ast.Constant(str(key))) if owner := self._name(value):
                    self.uses[owner].fields.add(key)
                    self._note(node, "read")
                case ast.Subscript(value) | ast.Starred(value) | ast.Assign([ast.Tuple()], value):
                    self._note(value, "point")
                case ast.Compare(left, _, others):
                    self._comparison([left, *others], isinstance(node.ops[0], ast.Eq | ast.NotEq))
                case ast.BinOp(left, ast.Mult(), right) | ast.AugAssign(left, ast.Mult() | ast.Div(), right):
                    for side in (left, right):
                        self._note(side.operand if isinstance(side, ast.UnaryOp) else side, "multiplied")
                case ast.BinOp(left, ast.Sub(), ast.Constant(1)) | ast.AugAssign(
                    left, ast.Sub(), ast.Constant(1)
                ):
                    self._note(left, "counted")
                case ast.If(test) | ast.IfExp(test) | ast.While(test) | ast.UnaryOp(ast.Not(), test):
                    for part in test.values if isinstance(test, ast.BoolOp) else [test]:
                        self._note(part, "tested")
        for copy, original in _copies(definition):
            if isinstance(copy, ast.Name):
                self.uses[original].ways |= self.uses[copy.id].ways

    def _name(self, node: ast.AST) -> str | None:
        match node:
            case ast.Name(name):
                return self.aliases.get(name, name)
            case ast.Attribute(ast.Name("self"), member):
                return self.aliases.get(member, member)
            case ast.Attribute(value, member) | ast.Subscript(value, ast.Constant(str(member))):
                return f"{owner}.{member}" if (owner := self._name(value)) else None
        return None

    def _note(self, node: ast.AST, way: str) -> None:
        if name := self._name(node):
            self.uses[name].ways.add(way)

    def _comparison(self, sides: list[ast.expr], is_equality: bool) -> None:
        constants = [
            inner.value
            for side in sides
            for inner in getattr(side, "elts", [side])
            if isinstance(inner, ast.Constant)
        ]
        words = [
            value
            for value in constants
            if isinstance(value, str | bool) or (is_equality and value in (0, 1, 2, 3))
        ]
        for side in sides:
            if (name := self._name(side)) and None not in constants:
                self.uses[name].words += words
                self.uses[name].ways.add("tested" if words else "compared")

    def _call(self, call: ast.Call) -> None:
        self._note(call.func, "called")
        called = getattr(call.func, "attr", None) or getattr(call.func, "id", "")
        match call:
            case ast.Call(ast.Attribute(value, "get"), [ast.Constant(str(key)), *_]) if name := self._name(
                value
            ):
                self.uses[name].fields.add(key)
                self.uses[f"{name}.{key}"].ways.add("read")
        for argument in call.args:
            if called == "range":
                for inner in walk(argument):
                    self._note(inner, "counted")
            elif called in _CONVERSIONS:
                self._note(argument, "point")
        namesakes = [each for each in self.inventory.candidates if each.name.rpartition(".")[2] == called]
        reached = [each for each in namesakes if each.index in self.candidate.reaches]
        for helper in reached or namesakes if self.depth < 3 else ():
            inner_uses = uses_in(self.inventory, helper, self.depth + 1)
            for parameter, argument in passed_to(helper, call).items():
                if (name := self._name(argument)) and parameter in inner_uses:
                    self._inherit(name, inner_uses, parameter)

    def _inherit(self, name: str, inner_uses: dict[str, Use], parameter: str) -> None:
        use, inner = self.uses[name], inner_uses[parameter]
        use.ways |= inner.ways
        use.words += inner.words[:6]
        use.passed_as |= {parameter, *inner.passed_as}
        for member in sorted(inner.fields):
            use.fields.add(member)
            self.uses[f"{name}.{member}"].ways |= inner_uses.get(f"{parameter}.{member}", Use()).ways


def passed_to(candidate: Candidate, call: ast.Call, constructor: bool = False) -> dict[str, ast.expr]:
    names = [each.name for each in candidate.named_parameters if each.constructor == constructor]
    positional = takewhile(lambda argument: not isinstance(argument, ast.Starred), call.args)
    keywords = {each.arg: each.value for each in call.keywords if each.arg}
    return dict(zip(names, positional, strict=False)) | keywords
