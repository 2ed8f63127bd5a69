"""Keeps the calls and the asserts on which a student's function can fairly be judged."""

import ast
from typing import Any

import msgspec
import numpy as np

from grader.author.solver import Request
from grader.judging.examples import NotebookSolution, conformed, replay
from grader.judging.similar_cases import BUDGET, Author
from grader.judging.stored_values import FunctionExamples, StoredAssertion, StoredCall, revived, tagged
from grader.tools.notebook_lab.outline import Outline
from grader.tools.notebook_lab.running import NotebookRun

_MOST_CALLS, _MOST_CALLS_IN_AN_ASSERT, _TOLERANCE = 6, 100, 1e-6


class NotComparable(Exception):
    """Says why."""


def examples_of(name: str, outline: Outline, run: NotebookRun) -> FunctionExamples:
    seen = run.observed[name]
    _require_self_contained(name, outline, seen.first_use)
    if not seen.calls:
        raise NotComparable(seen.obstacle or "the notebook never calls it")
    if all(result is None for _, result in seen.calls):
        raise NotComparable("it returns nothing")
    used = tagged(msgspec.to_builtins([each for each, _ in (*seen.calls, *seen.assertions)]), "task")
    solution = NotebookSolution(outline.script(outline.needed_by([name, *used])))
    try:
        author = solution.author(name, _TOLERANCE)
    except Exception as error:
        raise NotComparable(f"it cannot run outside the notebook ({type(error).__name__}: {error})") from None

    def arguments(call: StoredCall) -> dict[str, Any]:
        return {key: revived(value, solution.names) for key, value in call.arguments.items()}

    steady = [
        call
        for call, result in seen.calls
        if (answer := author.answer(arguments(call))) is not None
        and author.comparison(arguments(call)).judge(answer, result) == "same"
    ]
    if not steady:
        raise NotComparable("no call of it gives a finite result, quickly, and the same each time")
    # A call on a whole grid, for a figure, asks for more than a statement does.
    lowest = min(_rank(arguments(call)) for call in steady)
    calls = [call for call in steady if _rank(arguments(call)) == lowest]
    calls = [
        call for kind in (False, True) for call in [c for c in calls if c.is_hidden == kind][:_MOST_CALLS]
    ]
    assertions = []
    for assertion, statement in seen.assertions:
        if _holds(assertion, name, solution, author, seen.form):
            assertions.append(assertion)
        else:
            run.notes.append(f"cell {statement.cell.number}: an assert is left out: it cannot be run alone")
    rng = np.random.default_rng(0)
    has_secret_cases = any(author.case_like(arguments(call), rng) is not None for call in calls)
    return FunctionExamples(calls, assertions, seen.form, has_secret_cases)


def _require_self_contained(name: str, outline: Outline, first_use: int | None) -> None:
    """A student's function would see other values than the author's."""
    node = outline.tasks[name].node
    if isinstance(node, ast.FunctionDef) and (node.args.vararg or node.args.kwarg or node.args.posonlyargs):
        raise NotComparable("its parameters are not all named")
    for statement in outline.needed_by([name]):
        if statement.function or statement.is_import:
            continue
        variable = min(statement.writes)
        if any(each.function in outline.tasks for each in outline.needed_by(statement.reads)):
            raise NotComparable(f"it reads `{variable}`, which another task computes: make that a parameter")
        if first_use is not None and outline.statements.index(statement) >= first_use:
            raise NotComparable(f"it reads `{variable}`, which the notebook changes: make that a parameter")


def _rank(arguments: dict[str, Any]) -> int:
    def rank(value: Any) -> int:
        is_nested = isinstance(value, list | tuple) and len(value) > 0
        return 1 + rank(value[0]) if is_nested else int(getattr(value, "ndim", 0))

    return max(map(rank, arguments.values()), default=0)


def _holds(
    assertion: StoredAssertion, name: str, solution: NotebookSolution, author: Author, form: Any
) -> bool:
    """Through the same conversions as a student's results."""
    calls = iter(range(_MOST_CALLS_IN_AN_ASSERT))

    def function(*arguments: Any, **keywords: Any) -> Any:
        next(calls)
        named = dict(zip(author.model.parameters, arguments, strict=False)) | keywords
        outcome = author.model.call(Request("", named, BUDGET))
        if outcome.failure:
            raise LookupError
        return conformed(outcome.value, form)

    try:
        replay(assertion, {**solution.names, name: function})
    except Exception:
        return False
    return True
