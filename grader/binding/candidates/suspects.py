"""Work that looks like a method but cannot be called: it goes to a person, not to a zero."""

import ast
import re
from collections.abc import Iterator

from grader.binding.candidates.inventory import Inventory
from grader.binding.candidates.syntax import names_in, place_of, walk
from grader.model.text import Location

_DERIVATIVE = re.compile(
    r"grad|nabla|deriv|\b(d[fj]\w*|cos|sin|exp|g) *\(|hess|solve|@|\bdot\(", re.IGNORECASE
)
_MOVES = re.compile(
    r"[-+]= *[^\d\s]|[\w\])] *[-+] *[\w.]+ *\*|=.{0,80}[a-zA-Z_\]] *[-+] *[a-zA-Z_(]|\] *[-+] *[a-zA-Z_]"
)


def moves_in_a_loop(code: str) -> bool:
    return bool(re.search(r"\b(while|for)\b", code) and _MOVES.search(code))


def looks_like_a_method(code: str) -> bool:
    return moves_in_a_loop(code) and bool(_DERIVATIVE.search(code))


def loose_loops(inventory: Inventory, explained: set[Location]) -> Iterator[tuple[str, str, Location]]:
    """Loops that move a point, outside what is `explained`: the enclosing function's name, and the code."""
    skipped = {id(inventory.sources.definition_at(where)) for where in explained}

    def visit(node: ast.AST, name: str, start: Location) -> Iterator[tuple[str, str, Location]]:
        for child in ast.iter_child_nodes(node):
            if isinstance(child, ast.While | ast.For):
                where = place_of(child, start)
                if where not in explained and looks_like_a_method(code := ast.unparse(child)):
                    yield name, code, where
            elif isinstance(child, ast.stmt) and id(child) not in skipped:
                yield from visit(child, getattr(child, "name", name), start)

    for start, tree in inventory.sources.blocks:
        yield from visit(tree, "", start)


def chained_calls(inventory: Inventory, firsts: set[str], seconds: set[str]) -> Location | None:
    """Where the script starts one of the `seconds` from a point that one of the `firsts` found."""
    from_first: set[str] = set()
    firsts, seconds = firsts - seconds, seconds - firsts  # a reused name proves nothing
    for start, tree in inventory.sources.blocks:
        steps = [node for node in walk(tree) if isinstance(node, ast.Assign | ast.Call)]
        for node in sorted(steps, key=lambda node: (node.lineno, isinstance(node, ast.Assign))):
            if isinstance(node, ast.Assign):
                targets = set().union(*map(names_in, node.targets))
                used = names_in(node.value)
                inherits = used & firsts or (used & from_first and not used & seconds)
                from_first = from_first | targets if inherits else from_first - targets
            elif getattr(node.func, "id", "") in seconds and names_in(node) & (from_first | firsts):
                return place_of(node, start)
    return None
