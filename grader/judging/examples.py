"""The checks of a notebook's function that is not in the catalogue: its calls, others, and its asserts."""

import contextlib
import inspect
import io
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import msgspec
import numpy as np
from msgspec.structs import replace
from numpy.random import Generator

from grader.author.case import Failed, Inapplicable, OutOfTime, Undecided
from grader.author.expectations import ask_review, expect, remark, say
from grader.author.solver import Callee, Solver
from grader.author.task import Check, Task
from grader.errors import InputError
from grader.judging.comparison import Comparison
from grader.judging.models import Models, model_of
from grader.judging.similar_cases import BUDGET, Arguments, Author
from grader.judging.stored_values import (
    EXAMPLES,
    EXAMPLES_FORMAT,
    Examples,
    FunctionExamples,
    StoredAssertion,
    revived,
)
from grader.labs.files import convert, read_text
from grader.labs.loading import SOLUTION, Assignment

_SECRET_CASES = 4
_OWN_CALLS, _OTHER_CASES, _ASSERTS = 2.0, 2.0, 1.0


@dataclass(frozen=True)
class NotebookSolution:
    source: str

    @cached_property
    def names(self) -> dict[str, Any]:
        names: dict[str, Any] = {"__name__": "solution"}
        exec(compile(self.source, SOLUTION, "exec"), names)
        return names

    def author(self, function: str, tolerance: float) -> Author:
        parameters = inspect.signature(self.names[function]).parameters.values()
        defaults = {each.name: each.default for each in parameters if each.default is not each.empty}
        return Author(model_of(self.source, function, metered=True), defaults, tolerance)


@dataclass(frozen=True)
class _NotebookModels:
    own: dict[str, Callee]
    catalogue: Models

    def solution(self, task_id: str) -> Callee:
        return self.own.get(task_id) or self.catalogue.solution(task_id)

    def mistakes(self, task_id: str) -> list[tuple[str, Callee]]:
        return [] if task_id in self.own else self.catalogue.mistakes(task_id)


def read_examples(assignment: Assignment) -> Examples:
    path = assignment.require(EXAMPLES)
    try:
        table = json.loads(read_text(path))
    except ValueError:
        raise InputError(f"{path}: damaged: build the lab again from its notebook") from None
    if isinstance(table, dict) and table.get("format") != EXAMPLES_FORMAT:
        raise InputError(f"{path}: made by another optigrade: build the lab again from its notebook")
    return convert(table, Examples, path)


def with_examples(
    assignment: Assignment, tasks: dict[str, Task], parameters: dict[str, Any], models: Models | None
) -> Models | None:
    """Adds the tasks. With no `models`, it is a kit, which finds the public examples among its parameters."""
    entries = {key: task for key, task in assignment.manifest.automatic.items() if not task.algorithm}
    if models is None:
        public, stops = json.loads(parameters["examples"])
        for key, entry in entries.items():
            examples = msgspec.convert(public[key], FunctionExamples)
            tasks[key] = _Checks(entry.function, examples, {}, stops[key], entry.tolerance).task(key)
        return None
    stored, solution = read_examples(assignment).functions, NotebookSolution(assignment.solution())
    public, stops = {}, {}
    for key, entry in entries.items():
        if not (examples := stored.get(entry.function, FunctionExamples())).calls:
            raise InputError(
                f"`tasks.{key}` has no example to be checked on: call `{entry.function}` in the notebook"
                " and build again, or remove `function` to mark it by hand"
            )
        author = solution.author(entry.function, entry.tolerance)
        stops[key] = {name: value for name, value in author.defaults.items() if isinstance(value, float)}
        checks = _Checks(entry.function, examples, solution.names, stops[key], entry.tolerance, author)
        tasks[key], public[key] = checks.task(key), msgspec.to_builtins(_public_part(examples))
    parameters["examples"] = json.dumps([public, stops])
    own = {key: model_of(solution.source, entry.function, metered=False) for key, entry in entries.items()}
    return _NotebookModels(own, models)


def _public_part(examples: FunctionExamples) -> FunctionExamples:
    return replace(
        examples,
        calls=[each for each in examples.calls if not (each.is_private or each.is_hidden)],
        assertions=[each for each in examples.assertions if not (each.is_private or each.is_hidden)],
    )


@dataclass(frozen=True)
class _Checks:
    function: str
    examples: FunctionExamples
    solution: Mapping[str, Any]
    defaults: Mapping[str, Any]
    tolerance: float
    author: Author | None = None  # not in a kit

    def task(self, task_id: str) -> Task:
        task, examples = Task(task_id), self.examples
        shown = _public_part(examples).assertions
        withheld = [each for each in examples.assertions if each not in shown]

        def agrees_on_the_examples(solver: Solver) -> None:
            # Those that a kit has come first, since it knows a call by its rank.
            calls = sorted(
                (each for each in examples.calls if not each.is_hidden), key=lambda c: c.is_private
            )
            if not calls and self.author:
                raise Inapplicable
            if not calls:
                remark("example-none")
            for call in calls:
                self._compare(solver, self._revived(call.arguments))

        def agrees_on_other_cases(solver: Solver, rng: Generator) -> None:
            assert self.author is not None
            calls = [self._revived(call.arguments) for call in examples.calls]
            drawn = [self.author.case_like(calls[n % len(calls)], rng) for n in range(_SECRET_CASES)]
            cases = [case for case in drawn if case is not None]
            cases += [each for each, call in zip(calls, examples.calls, strict=True) if call.is_hidden]
            if not cases:
                raise Inapplicable
            for case in cases:
                self._compare(solver, case, is_shown=any(case is each for each in drawn))
            for case in (each for one in cases[:2] for each in self.author.mirrored(one)):
                try:
                    self._compare(solver, case)
                except Failed:
                    ask_review("example-mirrored")

        def passes_the_asserts(solver: Solver) -> None:
            for assertion in shown:
                self._assert(solver, assertion)

        def passes_the_hidden_asserts(solver: Solver) -> None:
            for assertion in withheld:
                self._assert(solver, assertion)

        def add(function: Callable[..., None], weight: float, hidden: bool, *after: Check) -> Check:
            arguments = tuple(inspect.signature(function).parameters)
            task.checks.append(Check(function, weight, after, arguments, hidden, harm="answer"))
            return task.checks[-1]

        first = add(agrees_on_the_examples, _OWN_CALLS, False)
        if shown:
            add(passes_the_asserts, _ASSERTS, False)
        if self.author and (examples.has_secret_cases or any(each.is_hidden for each in examples.calls)):
            add(agrees_on_other_cases, _OTHER_CASES, True, first)
        if withheld:
            add(passes_the_hidden_asserts, _ASSERTS, True, first)
        return task

    def _revived(self, arguments: Arguments) -> Arguments:
        return {name: revived(value, self.solution) for name, value in arguments.items()}

    def _compare(self, solver: Solver, arguments: Arguments, is_shown: bool = True) -> None:
        run = solver.run_named(arguments, BUDGET)
        seen, expected = run.result.plain(), run.reference.result.plain()
        likeness = Comparison.of_call(self.tolerance, {**self.defaults, **arguments}).judge(seen, expected)
        if likeness == "doubtful":
            ask_review("example-doubtful")
        expect(likeness == "same" or is_shown, "hidden-failure")
        given = [say("example-function") if callable(each) else each for each in arguments.values()]
        expect(
            likeness == "same",
            "example-differs",
            call=self.function,
            arguments=given,
            seen=_listed(seen),
            expected=_listed(expected),
        )

    def _assert(self, solver: Solver, assertion: StoredAssertion) -> None:
        def theirs(*arguments: Any, **keywords: Any) -> Any:
            named = dict(zip(solver.parameters, arguments, strict=False)) | keywords
            return conformed(solver.run_named(named, BUDGET).result.plain(), self.examples.form)

        try:
            replay(assertion, {**self.solution, self.function: theirs})
        except (Failed, Undecided, OutOfTime):
            raise
        except Exception as error:
            if not isinstance(error, AssertionError):  # the result has a form that the test did not foresee
                expect(False, "example-unusable")
            statement = assertion.steps[-1][0].replace("`", "'")
            expect(False, "hidden-failure" if assertion.is_hidden else "example-assert", statement=statement)


def replay(assertion: StoredAssertion, functions: Mapping[str, Any]) -> None:
    names: dict[str, Any] = {}
    state = np.random.get_state()  # noqa: NPY002 - the one that notebooks use
    np.random.seed(0)  # noqa: NPY002
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            for source, scope in assertion.steps:
                names |= {name: revived(value, functions) for name, value in scope.items()}
                exec(source, names)
    finally:
        np.random.set_state(state)  # noqa: NPY002


def conformed(value: Any, form: Any) -> Any:
    """A result crosses from the sandbox as plain data. An assert wants the author's types."""
    if isinstance(form, list) and isinstance(value, list | np.ndarray) and len(value) == len(form):
        return tuple(map(conformed, value, form))
    if form == "list" and isinstance(value, np.ndarray):
        return list(value)
    return np.asarray(value) if form == "array" and isinstance(value, list) else value


def _listed(value: Any) -> Any:
    if isinstance(value, dict | list):
        return [_listed(item) for item in (value.values() if isinstance(value, dict) else value)]
    return value
