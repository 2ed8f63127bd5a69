"""What the model solution and its known mistakes say about where to look."""

import sys
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from itertools import takewhile
from typing import TYPE_CHECKING, Any

import numpy as np

from grader.author.case import Case
from grader.author.solver import Request
from grader.binding.formula_finder import FormulaCall
from grader.binding.inputs.trial import Trial
from grader.labs.loading import RECORDING, Assignment
from grader.labs.variants import Variant, wrong_solutions
from grader.repair.code import Code, lines_of
from grader.repair.edits import edits_of
from grader.repair.rehearsal import NOTED, Take
from grader.repair.scope import Facts
from grader.sandbox.guest.calling.plain import numbers_in

if TYPE_CHECKING:
    from grader.judging.checkbook import Checkbook

_TOO_RARE = 3.7


@dataclass(frozen=True)
class Agreement:
    """How far the last call of the failing run evaluates the problem at the same points as the model."""

    length: int  # evaluations
    last_new: int  # the rank of the last of them that was made at a new point
    needed: int  # the most that the model makes in a call
    has_strayed: bool  # it goes elsewhere, and does not merely stop sooner or later
    numbers: list[Any]  # all that the model evaluates and gives
    result: Any  # of the call that failed


def agreement(checkbook: "Checkbook", task_id: str, failing: Take) -> Agreement | None:
    case = failing.attempt.case if failing.attempt else None
    if not case or not failing.notes or not (case.runs or checkbook.assignment.algorithms.get(task_id)):
        return None
    solution = checkbook.models.solution(task_id)
    if not (runs := _runs_of(case, failing, solution.parameters)):
        return None
    models = [solution.call(request) for request, _ in runs]
    model, (_, asked) = models[-1], runs[-1]
    if model.failure:
        return None
    known = {_rounded(given) for _, given in model.calls}
    points = list(takewhile(known.__contains__, map(_rounded, asked)))
    return Agreement(
        len(points) if model.calls else sys.maxsize,
        max(map(points.index, set(points)), default=0),
        max(len(each.calls) for each in models),
        len(points) < len(asked) and not known <= set(points),
        [[each.value, [given for _, given in each.calls]] for each in models],
        model.value if case.runs else [each.value for each in models],
    )


def _runs_of(
    case: Case, failing: Take, parameters: tuple[str, ...]
) -> list[tuple[Request, list[tuple[Any, ...]]]]:
    """Each call as the model would take it, with what the student's code evaluated."""
    if case.runs:
        return [(request, [given for _, given in outcome.calls]) for request, outcome in case.runs]
    points = [each.point for each in case.trials if isinstance(each, FormulaCall) and len(parameters) == 1]
    runs: list[tuple[Request, list[tuple[Any, ...]]]] = [
        (Request("", {parameters[0]: np.array(point)}, 0), []) for point in points
    ]
    for trial in (each for each in case.trials[-1:] if isinstance(each, Trial) and failing.recorded):
        values = {role.declared_name: trial.values.get(role.name) for role in trial.caller.interface.declared}
        if all(values.get(name) is not None for name in parameters):
            request = Request("", {name: values[name] for name in parameters}, NOTED.evaluations)
            runs.append((request, [(numbers_in(given),) for _, given, _ in failing.recorded[-1][1]]))
    return runs


def _rounded(arguments: tuple[Any, ...]) -> bytes:
    arrays = (np.asarray(each) for each in arguments if isinstance(each, float | int | np.ndarray))
    return b"".join((array.real.astype(np.float32) + 0).tobytes() for array in arrays)


def suggested_kinds(checkbook: "Checkbook", task_id: str, diagnoses: Collection[str]) -> set[str]:
    """The kinds of edit that undo these mistakes in the model. A kit has no model, and so none."""
    if not diagnoses or checkbook.assignment.find(RECORDING):
        return set()
    right = checkbook.solution()
    return {
        kind
        for mistake, wrong in _wrong_solutions(checkbook.assignment, right)
        if mistake.task == task_id and mistake.id in diagnoses
        for kind in _undoing(wrong, right)
    }


_known: dict[str, list[tuple[Variant, str]]] = {}


def _wrong_solutions(assignment: Assignment, right: str) -> list[tuple[Variant, str]]:
    if assignment.digest not in _known:
        _known[assignment.digest] = wrong_solutions(assignment, right)
    return _known[assignment.digest]


@lru_cache(maxsize=256)
def _undoing(wrong: str, right: str) -> set[str]:
    code = Code(wrong)
    pairs = enumerate(zip(code.lines, lines_of(right), strict=False), 1)
    statement = code.statement_at(next((number for number, (one, other) in pairs if one != other), 0))
    edits, goal = edits_of(code, Facts(), lambda each: each is statement), _bare(right)
    return {edit.kind for edit in edits if edit.rarity < _TOO_RARE and _bare(edit.draft()) == goal}


def _bare(source: str) -> str:
    return "".join(source.split()).replace("(", "").replace(")", "")
