"""The master solution and its wrong variants, run inside the judge to compare the student's runs with."""

import ast
import copy
import sys
from collections.abc import Callable
from functools import cached_property
from types import FrameType
from typing import Any, Protocol

from grader.author.solver import BadCall, Callee, Counted, Outcome, Request, recording
from grader.labs.loading import SOLUTION, Assignment
from grader.labs.starter import functions_of
from grader.labs.variants import wrong_solutions
from grader.sandbox.guest.calling.counted import counted
from grader.sandbox.guest.calling.plain import plain, same
from grader.sandbox.protocol.contract import Failure

_MOST_LINES = 400_000  # that a wrong variant may execute in one call: some never end


class Models(Protocol):
    def solution(self, task_id: str) -> Callee: ...

    def mistakes(self, task_id: str) -> list[tuple[str, Callee]]: ...


def parameters_of(source: str, function: str) -> tuple[str, ...]:
    arguments = functions_of(ast.parse(source))[function].args
    return tuple(each.arg for each in (*arguments.posonlyargs, *arguments.args, *arguments.kwonlyargs))


class LiveModels:
    def __init__(self, assignment: Assignment, solution: Callable[[], str]) -> None:
        self._assignment, self._read_solution = assignment, solution
        self._solutions: dict[str, Callee] = {}

    def solution(self, task_id: str) -> Callee:
        if task_id not in self._solutions:
            self._solutions[task_id] = self._model(self._source, task_id, metered=False)
        return self._solutions[task_id]

    def mistakes(self, task_id: str) -> list[tuple[str, Callee]]:
        return [(mistake, model) for task, mistake, model in self._variants if task == task_id]

    @cached_property
    def _source(self) -> str:
        self._assignment.starter()  # says clearly which function the solution lacks
        return self._read_solution()

    @cached_property
    def _variants(self) -> list[tuple[str, str, Callee]]:
        return [
            (variant.task, variant.id, self._model(source, variant.task, metered=True))
            for variant, source in wrong_solutions(self._assignment, self._source)
        ]

    def _model(self, source: str, task_id: str, metered: bool) -> Callee:
        return model_of(source, self._assignment.manifest.tasks[task_id].function, metered)


def model_of(source: str, function: str, metered: bool) -> Callee:
    return _Model(source, function, parameters_of(source, function), metered)


class _Spent(BaseException):
    def __init__(self, failure: Failure) -> None:
        self.failure = failure


class _Model:
    def __init__(self, source: str, name: str, parameters: tuple[str, ...], metered: bool) -> None:
        self._source, self._name, self._metered = source, name, metered
        self.parameters = parameters

    @cached_property
    def _function(self) -> Callable[..., Any]:
        namespace: dict[str, Any] = {"__name__": "solution"}
        exec(compile(self._source, SOLUTION, "exec"), namespace)
        function: Callable[..., Any] = namespace[self._name]
        return function

    def call(self, request: Request) -> Outcome:
        outcome = Outcome()
        recorders = dict(zip(request.functions, recording(request.functions, outcome), strict=True))

        def stand_in(value: Any) -> Any:
            if isinstance(value, Counted):
                return counted(value.value, _budgeted(recorders[value], outcome, request.budget))
            if isinstance(value, list | tuple):
                return [stand_in(item) for item in value]
            return (
                _budgeted(recorders[value], outcome, request.budget) if callable(value) else copy.copy(value)
            )

        arguments = {name: stand_in(value) for name, value in request.arguments.items()}
        before = {name: plain(value) for name, value in arguments.items()}
        try:
            outcome.value = plain(self._run(arguments))
        except _Spent as spent:
            outcome.failure = spent.failure
        except BadCall:
            outcome.failure = Failure("crash")
        except Exception as error:
            outcome.failure = Failure("exception", type(error).__name__, str(error))
        outcome.changed = tuple(
            name for name, value in arguments.items() if not same(before[name], plain(value))
        )
        return outcome

    def _run(self, arguments: dict[str, Any]) -> Any:
        function, tracer = self._function, sys.gettrace()
        if not self._metered:
            return function(**arguments)
        lines = iter(range(_MOST_LINES))

        def meter(frame: FrameType, event: str, _: Any) -> Any:
            if next(lines, None) is None:
                raise _Spent(Failure("cpu"))
            return meter if frame.f_code.co_filename == SOLUTION else None

        sys.settrace(meter)
        try:
            return function(**arguments)
        finally:
            sys.settrace(tracer)


def _budgeted(function: Callable[..., Any], outcome: Outcome, budget: int) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        if len(outcome.calls) >= budget:
            raise _Spent(Failure("evaluations"))
        return function(*map(plain, arguments))

    return call
