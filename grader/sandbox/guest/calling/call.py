"""Makes one call of a student's function, as the judge describes it.

A job names a `target`, and gives its `constructor`, `positional` and `keywords` arguments, each a
one-key description that `_Builder.build` turns into a value. `settings`, `literals` and `redirects`
reach a solver that has no argument for them.
`watch` lists library routines to notice, and `variables` those to follow, past an error too if `forgive`.
`size` is that of a point;
`pure` and `shapes` are for `Values`.
"""

import copy
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any

import numpy as np

from grader.sandbox.guest.calling import patches
from grader.sandbox.guest.calling.contexts import targets_of
from grader.sandbox.guest.calling.counted import counted
from grader.sandbox.guest.calling.forms import Fields, vector_as
from grader.sandbox.guest.calling.leftovers import Leftovers
from grader.sandbox.guest.calling.libraries import Watch
from grader.sandbox.guest.calling.plain import attributes, plain, same
from grader.sandbox.guest.calling.reach import Reach, reach_of
from grader.sandbox.guest.calling.stand_ins import StandIn
from grader.sandbox.guest.calling.targets import Target, is_students
from grader.sandbox.guest.calling.values import Values
from grader.sandbox.guest.calling.variables import following
from grader.sandbox.guest.evaluator import Evaluator
from grader.sandbox.guest.history import History
from grader.sandbox.guest.inert import Inert
from grader.sandbox.guest.own_calls import fresh

Job = dict[str, Any]


def call(job: Job, history: History, evaluate: Evaluator) -> dict[str, Any]:
    targets = targets_of(history)
    target = targets[job["target"]]
    reach = reach_of(target, history)
    builder = _Builder(job, targets, evaluate)
    constructor = {name: builder.build(each, name) for name, each in job.get("constructor", {}).items()}
    positional = [builder.build(each, str(place)) for place, each in enumerate(job.get("positional", ()))]
    keywords = {name: builder.build(each, name) for name, each in job.get("keywords", {}).items()}
    wanted = job.get("variables")
    with ExitStack() as undo:
        restore_globals(undo, reach)
        _patch(undo, job, reach, builder)
        leftovers = Leftovers(reach)
        variables = {} if wanted is None else undo.enter_context(following(reach, job["size"], wanted))
        instance, value = [], None
        forgiven = (Exception, SystemExit) if job.get("forgive") else ()
        with Watch(job.get("watch", [])) as watch, suppress(*forgiven):
            instance = [target.owner(**constructor)] if target.owner else []
            value = plain(target.callable(*instance, *positional, **keywords))  # runs a generator too
        return {
            "value": value,
            "attributes": attributes(instance[0]) if instance else leftovers.collect(),
            "changed": builder.changed(),
            "library": watch.routine,
            "again": watch.was_blind,
            "variables": {name: np.array(each) for name, each in variables.items() if _is_even(each)},
        }


def _is_even(values: list[Any]) -> bool:
    return len(set(map(type, values))) == 1


def restore_globals(undo: ExitStack, reach: Reach) -> None:
    """To what they were when the student used the function."""
    for space, name, value in reach.rebound:
        patches.set_name(undo, space, name, fresh(value))


def _patch(undo: ExitStack, job: Job, reach: Reach, builder: "_Builder") -> None:
    for name, description in job.get("settings", {}).items():
        value = builder.build(description, name)
        for home in reach.homes[name]:
            patches.set_name(undo, home, name, value)
    replacements = {
        builder.targets[each["like"]].function: builder.stand_in(each) for each in job.get("redirects", ())
    }
    for function, replacement in replacements.items():
        if function is not None:
            patches.redirect(undo, function, replacement)
    for function in reach.functions if job.get("literals") else ():
        if function not in replacements and is_students(function):
            patches.replace_literals(undo, function, job["literals"])


def own_argument(target: Target, name: str) -> Any:
    calls = (target.own_call, target.own_construction)
    return fresh(next(call.arguments[name] for call in calls if call and name in call.arguments))


class _Builder:
    def __init__(self, job: Job, targets: list[Target], evaluate: Evaluator) -> None:
        self.targets, self._target, self._size = targets, targets[job["target"]], job.get("size", 0)
        self._evaluate = evaluate
        self._values = Values(evaluate, job.get("pure", []), job.get("shapes", []))
        self._given: list[tuple[str, Any, Any]] = []

    def build(self, description: Job, label: str) -> Any:
        ((kind, content),) = description.items()
        match kind:
            case "function":
                return self._forwarder(content)
            case "counted":
                return counted(content[0], self._forwarder(content[1]))
            case "formula":
                return self.stand_in(content)
            case "canvas":
                return Inert("matplotlib")
            case "target":
                return self.targets[content].definition.value
            case "own":
                return own_argument(self._target, content)
            case "list":
                return [self.build(each, label) for each in content]
            case "record":
                return self._record(content, label)
        value = vector_as(*content) if kind == "vector" else content
        if isinstance(value, list | dict | np.ndarray):
            self._given.append((label, value, plain(value)))
        return value

    def _record(self, content: Job, label: str) -> Any:
        """The student's own dict, list or object if there is one, with some of its fields changed."""
        fields = {key: self.build(each, f"{label}.{key}") for key, each in content["fields"]}
        if content["own"] is None:
            return list(fields.values()) if 0 in fields else Fields(fields)
        record = own_argument(self._target, content["own"])
        if hasattr(record, "_replace"):
            return record._replace(**fields)
        record = list(record) if 0 in fields or isinstance(record, tuple | np.ndarray) else copy.copy(record)
        for key, value in fields.items():
            if isinstance(record, dict | list):
                record[key] = value
            else:
                object.__setattr__(record, key, value)
        return record

    def changed(self) -> list[str]:
        return [label for label, value, before in self._given if not same(before, plain(value))]

    def _forwarder(self, index: int) -> Callable[..., Any]:
        def function(*arguments: Any, **keywords: Any) -> Any:
            if len(keywords) > 1:  # their order is unknown; a single one can only come last
                raise TypeError(f"pass {' and '.join(keywords)} by position, not by name")
            answer = self._evaluate(index, *map(plain, (*arguments, *keywords.values())))
            return np.float64(answer) if type(answer) is float else answer

        return function

    def stand_in(self, description: Job) -> StandIn:
        like = self.targets[description["like"]] if description.get("like") is not None else None
        is_method = like is not None and (like.owner is not None or hasattr(like.callable, "__self__"))
        is_global, model = description.get("global", False), None
        if like is not None and like.function is not None and (is_global or not is_method):
            model = self._quietly(patches.copy_of(like.function))
        return StandIn(description, self._size, self._values, model, 1 if is_method and is_global else 0)

    def _quietly(self, model: Callable[..., Any]) -> Callable[..., Any]:
        """A model may call other stand-ins, as finite differences do: that is no part of the run."""

        def quiet(*arguments: Any, **keywords: Any) -> Any:
            before, self._values.is_muted = self._values.is_muted, True
            try:
                return model(*arguments, **keywords)
            finally:
                self._values.is_muted = before

        return quiet
