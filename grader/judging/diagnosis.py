"""Names a failure when a wrong variant of the solution behaves as the student's function did."""

from typing import Any

import numpy as np

from grader.author.solver import Callee, Outcome, Request
from grader.author.value import ABSENT, as_array
from grader.judging.models import Models

Runs = list[tuple[Request, Outcome]]
_TOLERANCE = 1e-6
_ENDLESS = ("evaluations", "cpu")


class Diagnoser:
    def __init__(self, models: Models, task_id: str, all_runs: Runs) -> None:
        self._models, self._task_id, self._all_runs = models, task_id, all_runs
        self._verdicts: dict[tuple[int, str], bool] = {}

    def telling(self, runs: Runs) -> Runs:
        """A run on which the student's result is the solution's cannot show a mistake."""
        return [run for run in runs if not self._agrees(self._models.solution(self._task_id), run)]

    def name(self, runs: Runs) -> str | None:
        """`runs` are those of the failed check."""
        if not (telling := self.telling(runs)):
            return None
        fitting = [
            (mistake, model)
            for mistake, model in self._models.mistakes(self._task_id)
            if all(self._agrees(model, run) for run in (*telling, *runs))
        ]
        everywhere = {
            mistake for mistake, model in fitting if all(self._agrees(model, run) for run in self._all_runs)
        }
        # A second mistake spoils the match elsewhere. One check then suffices, unless it could be chance.
        if not everywhere and any(_is_distinctive(outcome.value) for _, outcome in telling):
            everywhere = {mistake for mistake, _ in fitting}
        return everywhere.pop() if len(everywhere) == 1 else None

    def _agrees(self, model: Callee, run: tuple[Request, Outcome]) -> bool:
        request, outcome = run
        key = (id(model), request.key)
        if key not in self._verdicts:
            self._verdicts[key] = same_behaviour(outcome, model.call(request))
        return self._verdicts[key]


def same_behaviour(student: Outcome, model: Outcome) -> bool:
    if student.failure and model.failure:
        both_endless = student.failure.kind in _ENDLESS and model.failure.kind in _ENDLESS
        same_error = (
            student.failure.kind == "exception" and student.failure.exception == model.failure.exception
        )
        return both_endless or same_error
    return not student.failure and not model.failure and _alike(student.value, model.value)


def _alike(seen: Any, modelled: Any) -> bool:
    if seen is ABSENT:
        return True
    if isinstance(seen, dict) and isinstance(modelled, list):
        seen = list(seen.values())
    if isinstance(modelled, dict):
        return isinstance(seen, dict) and all(_alike(seen.get(key), item) for key, item in modelled.items())
    if isinstance(modelled, list):
        is_sequence = isinstance(seen, list) or (isinstance(seen, np.ndarray) and seen.ndim > 0)
        return is_sequence and len(seen) == len(modelled) and all(map(_alike, seen, modelled))
    if modelled is None or isinstance(modelled, str):
        return isinstance(seen, type(modelled)) and seen == modelled
    expected = np.asarray(modelled, complex)
    actual = as_array(seen, expected.shape, complex)
    finite = np.isfinite(expected)
    if actual is None or not np.array_equal(np.isfinite(actual), finite):
        return False
    scale = np.abs(expected[finite]).max(initial=1e-3)
    return bool(np.abs(actual[finite] - expected[finite]).max(initial=0.0) <= _TOLERANCE * scale)


def _is_distinctive(value: Any) -> bool:
    if isinstance(value, dict | list):
        return any(map(_is_distinctive, value.values() if isinstance(value, dict) else value))
    if not isinstance(value, float | complex | np.ndarray):
        return False
    numbers = np.asarray(value, complex)
    return bool(np.any(np.isfinite(numbers) & (np.round(numbers, 3) != numbers)))
