"""How a function's text uses each of its parameters."""

import ast
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.candidates.syntax import Definition, walk

_ARRAY_MEMBERS = {"T", "copy", "shape", "size", "astype", "reshape", "flatten", "ravel", "tolist", "dot"}
_NOT_FIELDS = {"get", "lower", "upper", "strip", "startswith", "__name__", "subs", "append", "dtype"}
_ON_ARRAYS = {
    *("array", "asarray", "copy", "list", "tuple", "len", "matrix", "deepcopy", "asfarray", "ravel"),
    *("dot", "outer", "norm", "solve", "lstsq", "inv", "pinv", "eigvalsh", "eigvals", "eigh", "zeros_like"),
}


_MOST_ITEMS = 6


@dataclass
class Use:
    ways: set[str] = field(default_factory=set)  # such as "called", "compared" or "multiplied"
    words: list[Any] = field(default_factory=list)  # the options that it is compared with
    aliases: set[str] = field(default_factory=set)  # the helpers' parameters and local names that receive it
    fields: set[str] = field(default_factory=set)  # read as name.field or name["field"]
    items: int = 0  # how many are read, as name[0] or by unpacking
    unpacked: int = 0  # how many items are taken from its answer
    arity: int = 0  # how many arguments it is called with


def uses_in(inventory: Inventory, candidate: Candidate, depth: int = 0) -> dict[str, Use]:
    """By name. An attribute of `self` counts for the constructor's parameter that it was set from."""
    key = ("uses", candidate.index)
    if key not in inventory.findings:
        uses: dict[str, Use] = defaultdict(Use)
        inventory.findings[key] = uses
        is_method = any(parameter.constructor for parameter in candidate.parameters)
        definitions = _class_code(inventory, candidate) if is_method else [inventory.definition(candidate)]
        for definition in filter(None, definitions):
            _UseFinder(inventory, candidate, uses, _aliases(definitions), depth).read(definition)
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
            yield from ((target, name) for target, value in pairs if (name := _source(value)))
            if len(targets) > 1 and isinstance(node.value, ast.Name):
                yield from ((target, f"{node.value.id}.{place}") for place, target in enumerate(targets))


def _source(value: ast.expr) -> str:
    match value:
        case ast.Call(ast.Name("int" | "float"), [inner]):
            return _source(inner)
        case ast.Subscript(ast.Name(name), ast.Constant(int(place))):
            return f"{name}.{place}"
    return value.id if isinstance(value, ast.Name) else ""


def _is_size(node: ast.AST) -> bool:
    inner = getattr(node, "func", None) or getattr(node, "value", None)
    return (getattr(inner, "id", None) or getattr(inner, "attr", None)) in ("len", "shape", "size")


def _aliases(definitions: list[Definition | None]) -> dict[str, str]:
    constructors = (each for each in definitions if getattr(each, "name", "") == "__init__")
    copies = (pair for constructor in constructors for pair in _copies(constructor))
    return {copy.attr: original for copy, original in copies if isinstance(copy, ast.Attribute)}


@dataclass
class _UseFinder:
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
                case ast.Assign([ast.Tuple(targets)], ast.Call(function)) if owner := self._name(function):
                    self.uses[owner].unpacked = len(targets)
                case ast.Subscript(ast.Name(name), ast.Constant(int(place))) if 0 <= place < _MOST_ITEMS:
                    self._note(node.value, "point")
                    self.uses[name].items = max(self.uses[name].items, place + 1)
                case ast.Assign([ast.Tuple(targets)], ast.Name(name) as value):
                    self._note(value, "point")
                    self.uses[name].items = len(targets)
                case ast.Subscript(value) | ast.Starred(value) | ast.Assign([ast.Tuple()], value):
                    self._note(value, "point")
                case ast.BinOp(left, ast.MatMult(), right):
                    for side in (left, right):
                        self._note(side, "point")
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
                use, other = self.uses[original], self.uses[copy.id]
                use.ways |= other.ways
                use.aliases.add(copy.id)
                use.unpacked, use.arity = use.unpacked or other.unpacked, use.arity or other.arity

    def _name(self, node: ast.AST) -> str | None:
        match node:
            case ast.Name(name):
                return self.aliases.get(name, name)
            case ast.Attribute(ast.Name("self"), member):
                return self.aliases.get(member, member)
            case ast.Attribute(value, member) | ast.Subscript(value, ast.Constant(str(member) | int(member))):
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
        if name := self._name(call.func):
            self.uses[name].arity = len(call.args) + len(call.keywords)
        called = getattr(call.func, "attr", None) or getattr(call.func, "id", "")
        match call:
            case ast.Call(ast.Attribute(value, "get"), [ast.Constant(str(key)), *_]) if name := self._name(
                value
            ):
                self.uses[name].fields.add(key)
                self.uses[f"{name}.{key}"].ways.add("read")
        for argument in call.args:
            if called == "range":
                sizes = (each for each in walk(argument) if isinstance(each, ast.Call | ast.Subscript))
                measured = {id(inner) for each in sizes if _is_size(each) for inner in walk(each)}
                for inner in walk(argument):
                    if id(inner) not in measured:
                        self._note(inner, "counted")
            elif called in _ON_ARRAYS:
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
        use.aliases |= {parameter, *inner.aliases}
        use.unpacked, use.arity = use.unpacked or inner.unpacked, use.arity or inner.arity
        for member in sorted(inner.fields):
            use.fields.add(member)
            self.uses[f"{name}.{member}"].ways |= inner_uses.get(f"{parameter}.{member}", Use()).ways


def passed_to(candidate: Candidate, call: ast.Call, constructor: bool = False) -> dict[str, ast.expr]:
    names = [each.name for each in candidate.named_parameters if each.constructor == constructor]
    positional = takewhile(lambda argument: not isinstance(argument, ast.Starred), call.args)
    keywords = {each.arg: each.value for each in call.keywords if each.arg}
    return dict(zip(names, positional, strict=False)) | keywords


def call_site_names(inventory: Inventory, candidate: Candidate) -> dict[str, str]:
    """For each parameter, the name of the first variable that the student's code passes to it."""
    if "calls" not in inventory.findings:
        calls = inventory.findings["calls"] = defaultdict(list)
        for node in inventory.sources.nodes:
            if isinstance(node, ast.Call):
                calls[getattr(node.func, "id", None)].append(node)
    is_reused = sum(each.name == candidate.name for each in inventory.candidates) > 1
    sites = () if is_reused else reversed(inventory.findings["calls"].get(candidate.name, ()))
    passed = (pair for call in sites for pair in passed_to(candidate, call).items())
    return {parameter: argument.id for parameter, argument in passed if isinstance(argument, ast.Name)}
