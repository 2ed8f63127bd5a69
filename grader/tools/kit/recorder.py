"""Runs the public checks on the solution and its wrong variants, and notes what each answers."""

from types import SimpleNamespace
from typing import cast

import numpy as np

from grader.author.case import Case
from grader.author.solver import Callee, Outcome, Request, Solver
from grader.author.task import Task
from grader.binding.appraisal import probe_request
from grader.binding.candidates.inventory import Inventory
from grader.errors import InputError
from grader.judging.attempt import Bench
from grader.judging.checkbook import Checkbook
from grader.judging.recorded import (
    RECORDING_FORMAT,
    Exchange,
    RecordedAnswer,
    RecordedTask,
    Recording,
    arguments_of,
    freeze,
    matching,
)
from grader.sandbox.protocol.contract import Failure

# The models run in this process, so there is no hand-in to rewind between cases.
_NO_HAND_IN = cast(Inventory, SimpleNamespace(session=SimpleNamespace(reset=lambda: None)))


def record(checkbook: Checkbook) -> Recording:
    given = checkbook.assignment.manifest.parameters
    added = {name: value for name, value in checkbook.parameters.items() if value is not given.get(name, ...)}
    try:
        prepared = freeze(added)
    except TypeError as error:
        oracle = next((each.__file__ for each in checkbook.oracles), "oracle.py")
        raise InputError(f"{oracle}: `prepare` must return plain data, for the kit: {error}") from None
    with np.errstate(all="ignore"):
        tasks = {task.id: _record_task(checkbook, task) for task in checkbook.tasks.values()}
    return Recording(RECORDING_FORMAT, prepared, tasks)


def _record_task(checkbook: Checkbook, task: Task) -> RecordedTask:
    solution = checkbook.models.solution(task.id)
    # A task with a finder of its own is never compared with the models.
    is_modelled = not task.finder and not (task.algorithm and not task.algorithm.interface.is_modelled)
    mistakes = [] if not is_modelled else checkbook.models.mistakes(task.id)
    models = [_Remembering(model) for model in (solution, *(model for _, model in mistakes))]
    requests = _requests(checkbook, task, models) if is_modelled else []
    answers = [
        [_answer(model.call(request), with_calls=rank == 0) for request in requests]
        for rank, model in enumerate(models)
    ]
    # A mistake that no public case shows is never named in a self-check, and stays unknown to students.
    shown = [rank for rank in range(1, len(models)) if _results(answers[rank]) != _results(answers[0])]
    exchanges: dict[str, list[Exchange]] = {}
    for place, request in enumerate(requests):
        exchange = Exchange(arguments_of(request), tuple(answers[rank][place] for rank in (0, *shown)))
        exchanges.setdefault(request.key, []).append(exchange)
    return RecordedTask(
        solution.parameters,
        {check.id: check.weight for check in task.checks if check.hidden},
        tuple(mistakes[rank - 1][0] for rank in shown),
        exchanges,
        {check.id: check.own for check in task.checks if check.hidden and check.own},
    )


class _Remembering:
    """Some variants run to the end of their budget: once is enough."""

    def __init__(self, model: Callee) -> None:
        self._model, self.parameters = model, model.parameters
        self._outcomes: dict[tuple[str, bytes], Outcome] = {}

    def call(self, request: Request) -> Outcome:
        key = (request.key, arguments_of(request))
        if key not in self._outcomes:
            self._outcomes[key] = self._model.call(request)
        return self._outcomes[key]


def _requests(checkbook: Checkbook, task: Task, models: list[_Remembering]) -> list[Request]:
    """Each model plays the student in turn, since a check may ask other things of a wrong function."""
    bench = Bench(checkbook, _NO_HAND_IN, None)
    requests = [probe_request(task.id, task.algorithm, checkbook.parameters)] if task.algorithm else []
    seen: dict[str, list[Exchange]] = {}
    for model in models:

        def solver(case: Case, model: Callee = model) -> Solver:
            return Solver(model, models[0], case)

        for check in (check for check in task.checks if not check.hidden):
            for request, _ in bench.run(task.id, check, solver).case.runs:
                if not matching(seen.setdefault(request.key, []), request):
                    seen[request.key].append(Exchange(arguments_of(request), ()))
                    requests.append(request)
    return requests


def _answer(outcome: Outcome, with_calls: bool) -> RecordedAnswer:
    # An exception's text could quote the solution's names.
    failure = outcome.failure and Failure(outcome.failure.kind, outcome.failure.exception)
    calls = freeze([[index, list(given)] for index, given in outcome.calls]) if with_calls else b""
    return RecordedAnswer(freeze(outcome.value), failure, calls, outcome.changed)


def _results(answers: list[RecordedAnswer]) -> list[tuple[bytes, Failure | None]]:
    return [(answer.value, answer.failure) for answer in answers]
