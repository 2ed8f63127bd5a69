"""Which edits to try, and in what order: what the failing run says about each statement."""

import ast
import heapq
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import count
from operator import itemgetter

from grader.intake.submission import Program
from grader.model.text import Location
from grader.repair.code import Edit, last_line
from grader.repair.edits import edits_to
from grader.repair.model_clues import Agreement
from grader.repair.passages import Passage, numpy_prefix
from grader.repair.rehearsal import Take
from grader.repair.scope import Facts, Scope
from grader.repair.statement_edits import names_set, names_used, statement_edits

# Added to an edit's rarity, to give its turn.
_RAISED, _FED_THE_ERROR, _SUGGESTED = -1.5, -0.5, -0.8
_MADE_RIGHT_POINTS, _AFTER_DEPARTURE, _NEVER_RAN, _CLEARED = 0.9, 0.9, 1.5, 3.0
_DEFAULTS = 1.0  # few checks rely on the default of a parameter
_COMMONEST = -0.5  # the lowest rarity, of a kind that is suggested
_LONGEST_PASSAGE = 400  # lines


@dataclass(eq=False)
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
class FaultClues:
    agreement: Agreement | None
    suggested: Collection[str]  # the kinds of edit that undo the mistake that was named
    cleared: Collection[Location]  # the functions of the tasks that passed


def suspects_of(
    program: Program, passages: list[Passage], failing: Take, clues: FaultClues
) -> Iterator[Suspect]:
    """By rising turn. A statement's edits are listed only when the first of them may be due."""
    visits = [visit for notes in failing.notes for visit in notes.visits]
    ran = [each for each in passages if _lines_in(each, visits) and not each.is_constant]
    read = {name for each in ran for name in names_used(each.node) - names_set(each.node)}
    constants = [each for each in passages if each.is_constant and names_set(each.node) & read]
    leads = [
        lead
        for passage in (*ran, *constants)
        if passage.last - passage.first < _LONGEST_PASSAGE
        for lead in _leads(passage, _facts(program, passages, passage, failing), failing, clues)
    ]
    listed: list[tuple[float, int, Suspect]] = []
    ranks = count()
    for earliest, suspects in sorted(leads, key=itemgetter(0)):
        while listed and listed[0][0] < earliest:
            yield heapq.heappop(listed)[2]
        for suspect in suspects:
            heapq.heappush(listed, (suspect.turn, next(ranks), suspect))
    while listed:
        yield heapq.heappop(listed)[2]


def _leads(
    passage: Passage, facts: Facts, failing: Take, clues: FaultClues
) -> Iterator[tuple[float, Iterator[Suspect]]]:
    """For each statement, the turn at which its edits begin, and those edits."""
    agreement, scope = clues.agreement, Scope(passage.code, facts)
    compared = failing.notes[-1].visits if agreement else []
    sound = _lines_in(passage, [visit for visit in compared if agreement and visit[3] < agreement.last_new])
    late = _lines_in(passage, [visit for visit in compared if agreement and visit[3] > agreement.length])
    lines = _lines_in(passage, [visit for notes in failing.notes for visit in notes.visits])

    def suspects(statement: ast.stmt, delay: float, never_ran: bool) -> Iterator[Suspect]:
        is_dead = never_ran and bool(lines) and not isinstance(statement, ast.FunctionDef)
        for edit in statement_edits(statement, scope) if is_dead else edits_to(statement, scope):
            turn = edit.rarity + delay + _SUGGESTED * (edit.kind in clues.suggested)
            # A statement that is wrongly indented may never run.
            turn -= _NEVER_RAN * (edit.kind == "indentation" and never_ran)
            is_sound = statement.lineno in sound and _only_computes(edit, facts)
            yield Suspect(passage, edit, turn + _MADE_RIGHT_POINTS * is_sound)

    for statement, delay in _delays(passage, lines, late, failing, clues.cleared).items():
        never_ran = lines.isdisjoint(_span(statement))
        yield delay + _COMMONEST - _NEVER_RAN * never_ran, suspects(statement, delay, never_ran)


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
