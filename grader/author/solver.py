"""The student's function as a check sees it: run it, then look at what it did."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol, Self

import numpy as np
from numpy.typing import NDArray

from grader.author.case import Case, Failed, Inapplicable, failed_call
from grader.author.expectations import say
from grader.author.value import Value, as_array, describe
from grader.model.text import Text
from grader.sandbox.protocol.contract import Failure

Function = Callable[..., Any]


@dataclass(frozen=True, eq=False)
class Counted:
    """A float argument whose + - * / ** are counted, as the calls of a function are: `run.count(x)`."""

    value: float

    def __call__(self) -> float:
        return 0.0


@dataclass(frozen=True)
class Request:
    """One call that a check asks for. `key` tells it from the other calls of the assignment."""

    key: str
    arguments: dict[str, Any]
    budget: int
    own_rules: bool = False  # a rule among the arguments may give way to the student's own

    @cached_property
    def functions(self) -> list[Function]:
        return list(dict.fromkeys(_functions_in(list(self.arguments.values()))))


@dataclass
class Outcome:
    value: Any = None
    failure: Failure | None = None
    calls: list[tuple[int, tuple[Any, ...]]] = field(default_factory=list)  # (function's number, arguments)
    changed: tuple[str, ...] = ()
    library: str = ""
    output: str = ""
    reported: "Reported | None" = (
        None  # set if `value` holds the true iterates in place of the student's path
    )
    trial: Any = None  # the call as it was really made


@dataclass(frozen=True)
class Reported:
    iterates: NDArray[np.float64]
    path: NDArray[np.float64] | None
    point: NDArray[np.float64] | None
    is_read: bool  # a point or a path was found in what it gives


class Callee(Protocol):
    """The student's function, or a model of it."""

    @property
    def parameters(self) -> tuple[str, ...]: ...

    def call(self, request: Request) -> Outcome: ...


def _functions_in(value: Any) -> list[Function]:
    if isinstance(value, list | tuple):
        return [function for item in value for function in _functions_in(item)]
    return [value] if callable(value) else []


class BadCall(Exception):
    """The student's code gave one of the check's functions something that it cannot take."""

    def __init__(self, index: int, arguments: tuple[Any, ...]) -> None:
        self.index, self.arguments = index, arguments


def recording(functions: Sequence[Function], outcome: Outcome) -> list[Function]:
    def recorder(index: int, function: Function) -> Function:
        def record(*given: Any) -> Any:
            # A check's function is written for arrays, and a student may hold a point in a list.
            arguments = tuple(_vector_or_same(argument) for argument in given)
            outcome.calls.append((index, arguments))
            try:
                return function(
                    *(np.array(each) if isinstance(each, np.ndarray) else each for each in arguments)
                )
            except Exception as error:
                raise BadCall(index, arguments) from error

        return record

    return [recorder(index, function) for index, function in enumerate(functions)]


def _vector_or_same(argument: Any) -> Any:
    vector = as_array(argument, (None,)) if isinstance(argument, list) else None
    return argument if vector is None else vector


class Run:
    def __init__(self, request: Request, outcome: Outcome, solution: Callee) -> None:
        self._request, self._outcome, self._solution = request, outcome, solution

    @property
    def result(self) -> Value:
        return Value(self._outcome.value)

    @property
    def error(self) -> str | None:
        """The name of the exception, if the run was allowed to raise one."""
        return self._outcome.failure.exception if self._outcome.failure else None

    @property
    def changed(self) -> tuple[str, ...]:
        """The parameters whose arrays or lists the function wrote into."""
        return self._outcome.changed

    @property
    def reported(self) -> Reported | None:
        return self._outcome.reported

    @cached_property
    def reference(self) -> "Run":
        """The master solution's run on the same arguments."""
        outcome = self._solution.call(self._request)
        if outcome.failure and not self.error:
            raise RuntimeError(f"the solution fails on {self._request.key}: {outcome.failure}")
        return Run(self._request, outcome, self._solution)

    def count(self, function: Function) -> int:
        return len(self._arguments_of(function))

    def calls(self, function: Function) -> list[tuple[Value, ...]]:
        """The arguments of each call to one of the functions that the run was given."""
        name = self._name_of(function)
        return [tuple(Value(each, name) for each in arguments) for arguments in self._arguments_of(function)]

    def points(self, function: Function, *shape: int) -> NDArray[np.float64]:
        """Where it was called, one row a point of that shape; a point repeated at once counts once."""
        name = self._name_of(function)
        rows: list[NDArray[np.float64]] = []
        for arguments in self._arguments_of(function):
            point = Value(arguments[0] if arguments else None, name).array(*shape, finite=False)
            if not rows or point.tobytes() != rows[-1].tobytes():
                rows.append(point)
        return np.array(rows, float).reshape(len(rows), *shape)

    def _arguments_of(self, function: Function) -> list[tuple[Any, ...]]:
        wanted = self._request.functions.index(function)
        return [arguments for index, arguments in self._outcome.calls if index == wanted]

    def _name_of(self, function: Function) -> Text:
        return say("argument-of", name=_parameter_of(self._request, function))


def _parameter_of(request: Request, function: Function) -> str:
    return next(name for name, value in request.arguments.items() if function in _functions_in(value))


class Solver:
    def __init__(self, callee: Callee, solution: Callee, case: Case) -> None:
        self._callee, self._solution, self._case = callee, solution, case
        self._own_rules = False

    def with_own_rules(self) -> Self:
        """For a check that holds as well if the student's code has its own rules in place of those given."""
        tolerant = copy.copy(self)
        tolerant._own_rules = True
        return tolerant

    def writes_own(self, *rules: str) -> bool:
        """Whether the student's code decides one of these itself, and does not take it."""
        return not set(rules).isdisjoint(getattr(self._callee, "lacking", ()))

    @property
    def has_own_rules(self) -> bool:
        return bool(getattr(self._callee, "own_rules", ()))

    def require_declared(self) -> None:
        """For a check that presupposes the statement's signature, such as one of its default values."""
        if not getattr(self._callee, "has_stated_defaults", True):
            raise Inapplicable

    def run(self, *arguments: Any, budget: int = 20_000, may_raise: bool = False, **keywords: Any) -> Run:
        """Call the student's function with the starter's arguments.

        A function among them stays with the judge, which answers and records up to `budget` calls.
        It must give the same answer each time. A crash or a time-out fails the check.
        """
        named = dict(zip(self.parameters[: len(arguments)], arguments, strict=True)) | keywords
        return self.run_named(named, budget, may_raise)

    @property
    def parameters(self) -> tuple[str, ...]:
        return self._callee.parameters

    def run_named(self, named: dict[str, Any], budget: int, may_raise: bool = False) -> Run:
        case, parameters = self._case, self.parameters
        if unknown := named.keys() - set(parameters):
            raise TypeError(f"the solution's function has no parameter `{min(unknown)}`")
        request = Request(f"{case.key}#{len(case.runs)}", named, budget, self._own_rules)
        try:
            outcome = self._callee.call(request)
        except BadCall as call:
            name = _parameter_of(request, request.functions[call.index])
            given = [describe(argument) for argument in call.arguments[:4]]
            raise Failed(say("bad-call", name=name, given=given)) from None
        case.runs.append((request, outcome))
        case.trials += [outcome.trial] if outcome.trial else []
        case.output += outcome.output
        if outcome.library:
            raise Failed(say("delegates-to-library", routine=outcome.library), "delegates-to-library")
        if outcome.failure and not (may_raise and outcome.failure.kind == "exception"):
            case.seen = case.expected = None
            raise failed_call(outcome.failure, case.messages)
        return Run(request, outcome, self._solution)
