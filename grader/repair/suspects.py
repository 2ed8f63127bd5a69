"""Which edits to try, and in what order: what the failing run says about each statement."""

import ast
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from grader.intake.submission import Program
from grader.model.text import Location
from grader.repair.code import Edit, last_line
from grader.repair.edits import edits_of
from grader.repair.model_clues import Agreement
from grader.repair.passages import Passage, numpy_prefix
from grader.repair.rehearsal import Take
from grader.repair.scope import Facts
from grader.repair.statement_edits import names_set, names_used

# Added to an edit's rarity, to give its turn.
_RAISED, _FED_THE_ERROR, _SUGGESTED = -1.5, -0.5, -0.8
_MADE_RIGHT_POINTS, _AFTER_DEPARTURE, _NEVER_RAN, _CLEARED = 0.9, 0.9, 1.5, 3.0
_DEFAULTS = 1.0  # few checks rely on the default of a parameter
_LONGEST_PASSAGE = 400  # lines


@dataclass(frozen=True, eq=False)
class Suspect:
    passage: Passage
    edit: Edit
    turn: float = 0.0  # the lowest is tried first
    is_read_afresh: bool = False  # it passes only once the reading of its result is learnt again

    @property
    def where(self) -> Location:
        return self.passage.place(self.edit.line)

    def draft(self) -> tuple[Passage, str]:
        return self.passage, self.edit.draft()


@dataclass(frozen=True)
class Clues:
    agreement: Agreement | None
    suggested: Collection[str]  # the kinds of edit that undo the mistake that was named
    cleared: Collection[Location]  # the functions of the tasks that passed


def suspects_of(program: Program, passages: list[Passage], failing: Take, clues: Clues) -> list[Suspect]:
    agreement, suggested = clues.agreement, clues.suggested
    visits = [visit for notes in failing.notes for visit in notes.visits]
    ran = [each for each in passages if _lines_in(each, visits) and not each.is_constant]
    read = {name for each in ran for name in names_used(each.node) - names_set(each.node)}
    constants = [each for each in passages if each.is_constant and names_set(each.node) & read]
    compared = failing.notes[-1].visits if agreement else []
    early = [visit for visit in compared if agreement and visit[3] < agreement.last_new]
    late = [visit for visit in compared if agreement and visit[3] > agreement.length]
    suspects = []
    for passage in (each for each in [*ran, *constants] if each.last - each.first < _LONGEST_PASSAGE):
        lines = _lines_in(passage, visits)
        delays = _delays(passage, lines, _lines_in(passage, late), failing, clues.cleared)
        sound = _lines_in(passage, early)
        facts = _facts(program, passages, passage, failing)
        for edit in edits_of(passage.code, facts, delays.__contains__):
            turn = edit.rarity + delays[edit.statement] + _SUGGESTED * (edit.kind in suggested)
            # A statement that is wrongly indented may never run.
            turn -= _NEVER_RAN * (edit.kind == "indentation" and lines.isdisjoint(_span(edit.statement)))
            is_sound = edit.statement.lineno in sound and _only_computes(edit, facts)
            suspects.append(Suspect(passage, edit, turn + _MADE_RIGHT_POINTS * is_sound))
    return suspects


def _only_computes(edit: Edit, facts: Facts) -> bool:
    """Whether the edit would change numbers from the first pass on, and so the points that were right."""
    if edit.kind in ("copy", "floats", "indentation", "sequence", "variable"):
        return False
    match edit.statement:
        case ast.Assign([ast.Name(name)]) | ast.AugAssign(ast.Name(name)):
            return {"integer", "list", "flag"}.isdisjoint(facts.sorts.get(name, ()))
    return False


def _lines_in(passage: Passage, visits: list[tuple[str, int, int, int]]) -> set[int]:
    return {
        line - passage.first + 1
        for name, line, _, _ in visits
        if name == passage.name and passage.first <= line <= passage.last
    }


def _delays(
    passage: Passage, ran: set[int], late: set[int], failing: Take, cleared: Collection[Location]
) -> dict[ast.stmt, float]:
    """For the statements of the functions that ran."""
    code, failure = passage.code, failing.failure
    raiser = None
    if failure and failure.kind == "exception" and failure.where and passage.holds(failure.where):
        raiser = code.statement_at((failure.where.line or 0) - passage.first + 1)
    delays: dict[ast.stmt, float] = {}
    for statement in (node for node in code.nodes if isinstance(node, ast.stmt)):
        functions = [
            each for each in (statement, *code.ancestors(statement)) if isinstance(each, ast.FunctionDef)
        ]
        if functions and ran.isdisjoint(_span(functions[-1])):
            continue
        own = ran.intersection(_span(statement))
        delay = _AFTER_DEPARTURE * (own <= late) if own else _NEVER_RAN * bool(functions)
        delay += _CLEARED * any(passage.place(each.lineno) in cleared for each in functions)
        delay += _DEFAULTS * isinstance(statement, ast.FunctionDef)
        if raiser:
            delay += _RAISED if statement is raiser else _FED_THE_ERROR * _feeds(statement, raiser)
        delays[statement] = delay
    return delays


def _span(statement: ast.stmt) -> range:
    return range(statement.lineno, last_line(statement) + 1)


def _feeds(statement: ast.stmt, other: ast.stmt) -> bool:
    return isinstance(statement, ast.Assign) and not names_set(statement).isdisjoint(names_used(other))


def _facts(program: Program, passages: list[Passage], passage: Passage, failing: Take) -> Facts:
    sorts: dict[str, set[str]] = defaultdict(set)
    for name, line, variable, sort in (each for notes in failing.notes for each in notes.sorts):
        if name == passage.name and passage.first <= line <= passage.last:
            sorts[variable].add(sort)
    file, raises = passage.start.file, bool(failing.failure and failing.failure.kind == "exception")
    functions = [
        each.node.name
        for each in passages
        if isinstance(each.node, ast.FunctionDef) and each.start.file == file
    ]
    return Facts(dict(sorts), functions, raises, numpy_prefix(program, file))
