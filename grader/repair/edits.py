"""Every small edit of a piece of source. Made on wrong code, one may mend it; on right code, break it."""

import ast
import warnings
from collections.abc import Callable, Iterator

from grader.repair.additions import additions_to
from grader.repair.code import Code, Edit
from grader.repair.expression_edits import changes_of
from grader.repair.scope import Facts, Scope
from grader.repair.statement_edits import statement_edits

_ONLY_TELLS = ("print", "plt.", "ax.", "warnings.", "logging.")


def edited_sources(source: str, function: str = "") -> Iterator[str]:
    """Each differs from `source` by one edit, and compiles. The commonest slips come first.

    `function` limits the edits to the top-level definition of that name.
    """
    code = Code(source)
    seen = {ast.dump(code.tree)}

    def is_wanted(statement: ast.stmt) -> bool:
        outermost = [statement, *code.ancestors(statement)][-2]
        return not function or getattr(outermost, "name", "") == function

    for edit in edits_of(code, Facts(), is_wanted):
        try:
            with warnings.catch_warnings(action="ignore"):
                compile(edited := edit.source(), "edited", "exec", dont_inherit=True)
                meaning = ast.dump(ast.parse(edited))
        except SyntaxError:
            continue
        if meaning not in seen:
            seen.add(meaning)
            yield edited


def edits_of(code: Code, facts: Facts, is_wanted: Callable[[ast.stmt], bool]) -> list[Edit]:
    """By rising rarity. A few may not compile."""
    scope = Scope(code, facts)
    wanted = (node for node in code.nodes if isinstance(node, ast.stmt) and is_wanted(node))
    edits = [edit for statement in wanted for edit in edits_to(statement, scope)]
    return sorted(edits, key=lambda edit: (edit.rarity, edit.span))


def edits_to(statement: ast.stmt, scope: Scope) -> Iterator[Edit]:
    code = scope.code
    if _is_inert(statement, code):
        return
    yield from statement_edits(statement, scope)
    for node in own_expressions(statement):
        span = code.span(node)
        # An operator on a continued line stands by its right operand.
        line = node.right.lineno if isinstance(node, ast.BinOp) else node.lineno
        for kind, rarity, new in changes_of(node, scope):
            yield Edit(code, kind, rarity, statement, line, span, new)
        for kind, rarity, new in additions_to(node, scope):
            yield Edit(code, kind, rarity, statement, node.lineno, span, new)


def own_expressions(node: ast.AST) -> Iterator[ast.expr]:
    """Not those of the statements that it holds, nor annotations, decorators and formatted text."""
    for field, held in ast.iter_fields(node):
        for child in held if isinstance(held, list) else [held]:
            is_aside = field in ("annotation", "returns", "decorator_list", "bases")
            if (
                isinstance(child, ast.AST)
                and not isinstance(child, ast.stmt | ast.JoinedStr)
                and not is_aside
            ):
                if isinstance(child, ast.expr):
                    yield child
                yield from own_expressions(child)


def _is_inert(statement: ast.stmt, code: Code) -> bool:
    if isinstance(statement, ast.Expr):
        return isinstance(statement.value, ast.Constant) or code.text(statement).startswith(_ONLY_TELLS)
    if isinstance(statement, ast.If):
        inside = [*statement.body, *statement.orelse]
        return all(isinstance(each, ast.Expr) and _is_inert(each, code) for each in inside)
    return isinstance(statement, ast.Raise | ast.Import | ast.ImportFrom | ast.ClassDef)
