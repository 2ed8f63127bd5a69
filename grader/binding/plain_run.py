"""Runs a solver again with the student's own formulas, to see that the judge's stand-ins changed nothing."""

from dataclasses import replace
from typing import Any

import numpy as np

from grader.author.roles import CAP
from grader.binding.candidates.formulas import RIGHT, formulas_of, numbers_in
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.trial import Trial
from reference.problems.base import Vector

_MOST_STEPS = 12  # further on, rounding alone can part two runs that diverge
_CLOSE, _BUDGET = 2e-3, 4000  # a right formula may be a finite difference


def is_belied(evidence: Evidence, watched: Trial) -> bool:
    """Whether a plain run ends otherwise. One on a wrong formula, or on another problem, proves nothing."""
    if not uses_own_problem(watched) or watched.returned.library:
        return False
    if watched.failure.kind != "exception" if watched.failure else len(watched.points) > _MOST_STEPS:
        return False
    layout = replace(watched.layout, is_plain=True)
    if watched.failure:  # a stand-in refuses what is no point, where their own formula gives nonsense
        whole = evidence.caller.run(layout, {**evidence.probe.values, **evidence.probe.converging}, _BUDGET)
        return evidence.fine.failure is not None and _holds(whole.returned.value, evidence.probe.minimum)
    if (plain := evidence.caller.run(layout, watched.values, _BUDGET)).failure:
        return True
    ends = _end(evidence, watched), _end(evidence, plain)
    if ends[0] is None or ends[1] is None or not np.abs(ends[0]).max() < 1e3:
        return False
    return not np.allclose(ends[0], ends[1], _CLOSE, _CLOSE + evidence.reader.read(watched).precision)


def usual_trial(evidence: Evidence) -> Trial | None:
    """The run that a pass is confirmed on."""
    return evidence.longer if evidence.probe.problem and CAP in evidence.probe.others else None


def uses_own_problem(trial: Trial) -> bool:
    """Whether the judge's functions are the lab's, and each that the student's run would use is right."""
    caller, layout = trial.caller, trial.layout
    problem, roles = caller.probe.problem, caller.interface.roles
    if problem is None or any(trial.values[name] != getattr(problem, name, None) for name in trial.fields):
        return False
    slots = [slot for slot, source in layout.sources.items() if roles[source.parts[0].role].kind == "field"]
    own = [layout.likes.get(slot) for slot in slots]
    if not slots or not all(each and not each.candidate.foreign for each in own) or layout.answer_form:
        return False
    if any(
        slot.is_argument and (slot.key is not None or "." in layout.likes[slot].candidate.name)
        for slot in slots
    ):
        return False
    used = {index for each in own if each for index in (each.candidate.index, *each.candidate.reaches)}
    formulas = formulas_of(caller.inventory, problem, trial.size)
    return all(each.likeness == RIGHT or each.sign < 0 for each in formulas if each.candidate.index in used)


def _end(evidence: Evidence, trial: Trial) -> Vector | None:
    reading = evidence.reader.read(trial)
    has_path = reading.path is not None and len(reading.path) > 0
    return (
        reading.path[-1] if reading.point is None and has_path and reading.path is not None else reading.point
    )


def _holds(result: Any, point: tuple[float, ...]) -> bool:
    numbers = numbers_in(result)
    if numbers is not None and numbers.size == len(point):
        return bool(np.allclose(numbers, point, atol=1e-2))
    items = result.values() if isinstance(result, dict) else result if isinstance(result, list) else ()
    return any(_holds(each, point) for each in items) or (numbers is not None and _ends_at(numbers, point))


def _ends_at(numbers: Any, point: tuple[float, ...]) -> bool:
    return bool(numbers.size > len(point) and np.allclose(numbers[-len(point) :], point, atol=1e-2))
