"""Work that looks like a descent method but cannot be called: it goes to a person, not to a zero."""

import ast
import re
from collections.abc import Iterator

from grader.binding.free.probes import Kind
from grader.binding.free.vocabulary import kind_named, means
from grader.binding.inventory import Inventory
from grader.binding.syntax import names_in, place_of, walk
from grader.model.text import Location

_NEWTON = re.compile(r"hess|solve|\binv\b|\.I\b|\bdet\b|\bHJ?\b", re.IGNORECASE)
_RESCALES = re.compile(r"\b(\w+) *(?:[*/]=|= *\1 *[*/]|= *[\w.]+ *\* *\1 *$)", re.MULTILINE)
_DERIVATIVE = re.compile(r"grad|nabla|deriv|\b(d[fj]\w*|cos|sin|exp|g) *\(|hess|solve", re.IGNORECASE)
_MOVES = re.compile(
    r"[-+]= *[^\d\s]|[\w\])] *[-+] *[\w.]+ *\*|=.{0,80}[a-zA-Z_\]] *[-+] *[a-zA-Z_(]|\] *[-+] *[a-zA-Z_]"
)


def guess_kind(name: str, code: str) -> Kind:
    named = kind_named(name)
    if named in ("hybrid", "newton", "adaptive"):
        return named
    code = re.sub(r"#.*", "", code)
    return "newton" if _NEWTON.search(code) else "adaptive" if _RESCALES.search(code) else "fixed"


def solves_a_system(code: str) -> bool:
    return bool(re.search(r"\b(solve|inv)\(|\.I\b", code))


def moves_in_a_loop(code: str) -> bool:
    return bool(re.search(r"\b(while|for)\b", code) and _MOVES.search(code))


def looks_like_descent(code: str) -> bool:
    return moves_in_a_loop(code) and bool(_DERIVATIVE.search(code))


def loose_loops(inventory: Inventory, explained: set[Location]) -> Iterator[tuple[Kind, Location]]:
    """Descent loops outside the functions that are `explained`."""
    skipped = {id(inventory.sources.definition_at(where)) for where in explained}

    def visit(node: ast.AST, name: str, start: Location) -> Iterator[tuple[Kind, Location]]:
        for child in ast.iter_child_nodes(node):
            if isinstance(child, ast.While | ast.For):
                if looks_like_descent(code := ast.unparse(child)):
                    yield guess_kind(name, code), place_of(child, start)
            elif isinstance(child, ast.stmt) and id(child) not in skipped:
                yield from visit(child, getattr(child, "name", name), start)

    for start, tree in inventory.sources.blocks:
        yield from visit(tree, "", start)


def unparsed_work(inventory: Inventory) -> Iterator[tuple[Kind, str, str, Location]]:
    for part in inventory.submission.unparsed:
        name = part.defines[0] if part.defines else ""
        is_formula = means(name, "gradient") and not re.search(r"\b(while|for)\b", part.source)
        if looks_like_descent(part.source) or (kind_named(name) and not is_formula):
            yield guess_kind(name, part.source), name, part.error, part.where


def chained_calls(inventory: Inventory, descents: set[str], newtons: set[str]) -> Location | None:
    """Where the script starts Newton's method from a point that a gradient method found."""
    from_descent: set[str] = set()
    descents, newtons = descents - newtons, newtons - descents  # a reused name proves nothing
    for start, tree in inventory.sources.blocks:
        steps = [node for node in walk(tree) if isinstance(node, ast.Assign | ast.Call)]
        for node in sorted(steps, key=lambda node: (node.lineno, isinstance(node, ast.Assign))):
            if isinstance(node, ast.Assign):
                targets = set().union(*map(names_in, node.targets))
                used = names_in(node.value)
                inherits = used & descents or (used & from_descent and not used & newtons)
                from_descent = from_descent | targets if inherits else from_descent - targets
            elif getattr(node.func, "id", "") in newtons and names_in(node) & (from_descent | descents):
                return place_of(node, start)
    return None
