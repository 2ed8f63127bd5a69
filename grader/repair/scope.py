"""The variables that a statement could have used, and what they hold."""

import ast
import builtins
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property

from grader.repair.code import Code, last_line

_FUNCTIONS = (ast.FunctionDef, ast.Lambda)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_ELEMENTWISE = frozenset({"sin", "cos", "exp", "log", "sqrt", "abs", "copy"})
_ROWS = {"matrix": "vector", "vector": "number"}
_LONGEST_FORMULA = 50  # characters
NUMBERS = frozenset({"integer", "number"})
ARRAYS = frozenset({"vector", "matrix", "list"})


@dataclass(frozen=True)
class Facts:
    """What is known beyond the text. With none, every edit that could make sense is made."""

    sorts: Mapping[str, Collection[str]] = field(default_factory=dict)  # what each variable was seen to hold
    functions: Collection[str] = ()  # defined elsewhere in the file
    raises: bool = True  # if not, no value stands where one of another sort was meant
    numpy: str = "np."  # how its functions are reached


class Scope:
    def __init__(self, code: Code, facts: Facts) -> None:
        self.code, self.facts = code, facts
        self.numbers = sorted({node.value for node in code.nodes if is_number(node)})  # type: ignore[attr-defined]
        self.visible, self.sorts = cache(self._visible), cache(self._sorts)
        self._reads: Counter[str] = Counter()
        self._bound: dict[ast.AST | None, dict[str, int]] = {}  # by function: where each is first set
        self._parameters = {node.arg for node in code.nodes if isinstance(node, ast.arg)}
        self.writes_in_place = any(map(self._is_in_place, code.nodes))
        for node in code.nodes:
            name = node.arg if isinstance(node, ast.arg) else variable_name(node)
            if isinstance(node, ast.FunctionDef) and code.parents[node] is not code.tree:
                name = node.name
            if isinstance(getattr(node, "ctx", None), ast.Load):
                self._reads[name] += 1
            elif name and name not in ("_", "self") and isinstance(node, ast.arg | ast.expr | ast.stmt):
                own = self._bound.setdefault(None if "." in name else self._owner(node), {})
                line = 0 if isinstance(node, ast.arg) or "." in name else node.lineno
                own[name] = min(line, own.get(name, line))

    def _visible(self, node: ast.expr | ast.stmt) -> list[str]:
        """Those that are set before it runs, if only by an earlier turn of its loop."""
        names, reach = dict(self._bound.get(None, {})), node.lineno - 1
        for outer in self.code.ancestors(node):
            if isinstance(outer, ast.For | ast.While):
                reach = last_line(outer)
            own = self._bound.get(outer, {}).items()
            names |= {name: line for name, line in own if line <= reach or isinstance(outer, _COMPREHENSIONS)}
            if isinstance(outer, _FUNCTIONS):
                reach = len(self.code.lines)
        return list(names)

    def _sorts(self, node: ast.AST | str) -> frozenset[str]:
        """Empty when unknown."""
        match node:
            case str():
                return frozenset(self.facts.sorts.get(node, ()))
            case ast.Constant(int()) | ast.Call(ast.Name("len" | "int")):
                return frozenset({"integer"})
            case ast.Constant(float()) | ast.Call(ast.Attribute(attr="norm") | ast.Name("norm" | "float")):
                return frozenset({"number"})
            case ast.UnaryOp(ast.USub(), operand) | ast.Attribute(operand, "T"):
                return self.sorts(operand)
            case ast.Call(ast.Attribute(attr=name) | ast.Name(name), [operand]) if name in _ELEMENTWISE:
                return self.sorts(operand)
            case ast.Call(ast.Attribute(_, "dot"), [left, right]) | ast.Call(
                ast.Attribute(left, "dot"), [right]
            ):
                return self.sorts(ast.BinOp(left, ast.MatMult(), right))
            case ast.Subscript(whole, index) if self.sorts(index) == {"integer"}:
                return frozenset(_ROWS[sort] for sort in self.sorts(whole) if sort in _ROWS)
            case ast.BinOp(left, operator, right):
                sides = self.sorts(left), self.sorts(right)
                if isinstance(operator, ast.MatMult):
                    ranks = sum(side == {"matrix"} for side in sides)
                    return frozenset({("number", "vector", "matrix")[ranks]} if all(sides) else ())
                both = sides[0] | sides[1]
                widest = [sort for sort in ("matrix", "vector", "list", "number", "integer") if sort in both]
                return frozenset(widest[:1] if all(sides) else ())
        return self.sorts(name) if (name := variable_name(node)) else frozenset()

    def may_be(self, node: ast.AST | str, sorts: Collection[str]) -> bool:
        return not (known := self.sorts(node)) or not known.isdisjoint(sorts)

    def are_exchangeable(self, one: ast.expr, other: ast.expr) -> bool:
        first, second = self.sorts(one), self.sorts(other)
        are_alike = not first or not second or first & second or first | second <= NUMBERS
        return bool(are_alike or self.facts.raises) and self.code.text(one) != self.code.text(other)

    def parameters(self, node: ast.expr) -> list[str]:
        return [name for name in self.visible(node) if name in self._parameters]

    def measures(self, node: ast.expr) -> list[ast.expr]:
        """Numbers that have no name: the norms of the vectors at hand, and the last entry of a parameter."""
        vectors = [name for name in self.visible(node) if self.sorts(name) & {"vector", "list"}]
        own = set(map(variable_name, ast.walk(node))).intersection(vectors)
        norms = [
            self.numpy("linalg.norm", ast.Name(name)) for name in vectors if name in own | self._parameters
        ]
        ends = [ast.Subscript(ast.Name(name), ast.Constant(-1)) for name in sorted(own & self._parameters)]
        return [*norms, *ends]

    @cached_property
    def formulas(self) -> list[ast.expr]:
        """The short sums and the comparisons of the code, once each: what is typed twice can differ once."""
        nodes = (
            node
            for node in self.code.nodes
            if isinstance(node, ast.Compare)
            or (isinstance(node, ast.BinOp) and isinstance(self.code.parents[node], ast.Call | ast.Assign))
        )
        texts = {self.code.text(node): node for node in nodes}
        return [node for text, node in texts.items() if len(text) <= _LONGEST_FORMULA]

    @cached_property
    def factors(self) -> set[frozenset[str]]:
        """The pairs of variables that are multiplied by one another somewhere."""
        products = (each for each in self.code.nodes if isinstance(getattr(each, "op", None), ast.Mult))
        return {frozenset(map(variable_name, ast.iter_child_nodes(each))) - {""} for each in products}

    @cached_property
    def bounds(self) -> set[str]:
        """The variables that are only ever compared, as a tolerance is."""
        reads = [each for each in self.code.nodes if isinstance(getattr(each, "ctx", None), ast.Load)]
        computed = (each for each in reads if not isinstance(self.code.parents[each], ast.Compare))
        return set(map(variable_name, reads)) - set(map(variable_name, computed))

    @cached_property
    def starting_values(self) -> set[tuple[str, object]]:
        assignments = (each for each in self.code.nodes if isinstance(each, ast.Assign))
        return {
            (variable_name(each.targets[0]), each.value.value)
            for each in assignments
            if isinstance(each.value, ast.Constant)
        }

    def is_unused(self, name: str) -> bool:
        return not self._reads[name]

    def is_unused_parameter(self, name: str) -> bool:
        return name in self._parameters and self.is_unused(name)

    def is_local(self, name: str) -> bool:
        return any(name in own for own in self._bound.values())

    def stand_ins(self, node: ast.expr) -> Iterator[tuple[str, float]]:
        """The variables that could take this one's place, and how much rarer than usual that slip is."""
        name = variable_name(node)
        parent = self.code.parents[node]
        is_called = isinstance(parent, ast.Call) and parent.func is node
        if not self.is_local(name) and (hasattr(builtins, name) or isinstance(parent, ast.Attribute)):
            return
        own = {"function"} if is_called else self.sorts(name)
        is_read = isinstance(getattr(node, "ctx", None), ast.Load)
        for other in dict.fromkeys([*self.visible(node), *(self.facts.functions if is_called else ())]):
            theirs = self.sorts(other) or ({"function"} if other in self.facts.functions else set())
            are_close = any(own & family and theirs & family for family in (NUMBERS, ARRAYS))
            if other == name or (own and theirs and not own & theirs and not are_close):
                continue
            rarity = 0.9 * bool(own and theirs and not own & theirs) - 0.6 * _are_kin(name, other)
            # A starting value is often left where the current one was meant, and seldom the reverse.
            rarity += 0.8 * (other in self._parameters and name not in self._parameters and is_read)
            rarity += 1.2 * (other in self._parameters and not is_read)
            if self.is_local(other) and self.is_unused(other):
                rarity += -1.6 if is_read else 1
            elif not self.is_local(other):
                rarity += 0.6
            if self.is_local(name) and self._reads[name] == is_read:
                rarity += 1.3 if is_read else -1.3
            yield other, rarity

    def numpy(self, name: str, *arguments: ast.expr, **keywords: ast.expr) -> ast.Call:
        named = [ast.keyword(key, value) for key, value in keywords.items()]
        return ast.Call(ast.Name(self.facts.numpy + name), list(arguments), named)

    def _is_in_place(self, node: ast.AST) -> bool:
        match node:
            case ast.AugAssign(target):
                return self.may_be(target, ARRAYS)
            case ast.Subscript(ctx=ast.Store() | ast.Del()):
                return True
            case ast.Call(ast.Attribute(attr=method)):
                return method in ("pop", "remove", "sort", "reverse", "fill_diagonal")
        return False

    def _owner(self, node: ast.AST) -> ast.AST:
        owners = (
            each for each in self.code.ancestors(node) if isinstance(each, _FUNCTIONS + _COMPREHENSIONS)
        )
        return next(owners, self.code.tree)


def variable_name(node: ast.AST) -> str:
    match node:
        case ast.Name(name):
            return name
        case ast.Attribute(ast.Name("self"), attribute):
            return f"self.{attribute}"
    return ""


def is_number(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and type(node.value) in (int, float)


def _are_kin(one: str, other: str) -> bool:
    """`r` and `r_new`, `c1` and `c2`, `nmax` and `n_max`."""
    one, other = (name.removeprefix("self.").replace("_", "").lower() for name in (one, other))
    half = (min(len(one), len(other)) + 1) // 2
    return one[:half] == other[:half]
