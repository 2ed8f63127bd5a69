"""Makes one call of a student's function, as the judge describes it.

A job names a `target`, and gives its `constructor`, `positional` and `keywords` arguments, each a
one-key description that `_Builder.build` turns into a value. `settings`, `literals` and `redirects`
reach a solver that has no argument for them, and `watch` lists library routines to notice.
`pure` is for `Values`.
"""

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any

import numpy as np

from grader.sandbox.guest.calling import patches
from grader.sandbox.guest.calling.counted import counted
from grader.sandbox.guest.calling.forms import Fields, point_as
from grader.sandbox.guest.calling.leftovers import Leftovers
from grader.sandbox.guest.calling.libraries import watching
from grader.sandbox.guest.calling.plain import attributes, plain, same
from grader.sandbox.guest.calling.reach import Reach, reach_of
from grader.sandbox.guest.calling.stand_ins import StandIn
from grader.sandbox.guest.calling.targets import Target, is_students, targets_of
from grader.sandbox.guest.calling.values import AS_GLOBALS, Values
from grader.sandbox.guest.evaluator import Evaluator
from grader.sandbox.guest.history import History
from grader.sandbox.guest.inert import Inert

Job = dict[str, Any]


def call(job: Job, history: History, evaluate: Evaluator) -> dict[str, Any]:
    targets = targets_of(history)
    target = targets[job["target"]]
    reach = reach_of(target, history)
    builder = _Builder(targets, evaluate, Values(evaluate, job.get("pure", [None] * 3)))
    constructor = {name: builder.build(each, name) for name, each in job.get("constructor", {}).items()}
    positional = [builder.build(each, str(place)) for place, each in enumerate(job.get("positional", ()))]
    keywords = {name: builder.build(each, name) for name, each in job.get("keywords", {}).items()}
    with ExitStack() as undo:
        _patch(undo, job, reach, builder)
        routines = undo.enter_context(watching(job.get("watch", [])))
        leftovers = Leftovers(reach)
        instance = [target.owner(**constructor)] if target.owner else []
        value = plain(target.callable(*instance, *positional, **keywords))  # runs a generator too
        return {
            "value": value,
            "attributes": attributes(instance[0]) if instance else leftovers.collect(),
            "changed": builder.changed(),
            "library": routines[0] if routines else "",
        }


def _patch(undo: ExitStack, job: Job, reach: Reach, builder: "_Builder") -> None:
    for space, name, function in reach.rebound:
        patches.set_name(undo, space, name, function)
    for name, description in job.get("settings", {}).items():
        value = builder.build(description, name)
        for home in reach.homes[name]:
            patches.set_name(undo, home, name, value)
    redirects = {builder.targets[each["like"]].function: each for each in job.get("redirects", ())}
    stand_ins = {function: builder.stand_in(each, AS_GLOBALS) for function, each in redirects.items()}
    for function, stand_in in stand_ins.items():
        if function is not None:
            patches.redirect(undo, function, stand_in)
    for function in reach.functions if job.get("literals") else ():
        if function not in redirects and is_students(function):
            patches.replace_literals(undo, function, job["literals"])


class _Builder:
    def __init__(self, targets: list[Target], evaluate: Evaluator, values: Values) -> None:
        self.targets = targets
        self._evaluate, self._values = evaluate, values
        self._given: list[tuple[str, Any, Any]] = []

    def build(self, description: Job, label: str) -> Any:
        ((kind, content),) = description.items()
        match kind:
            case "function":
                return self._forwarder(content)
            case "counted":
                return counted(content[0], self._forwarder(content[1]))
            case "formula":
                return self.stand_in(content, 0)
            case "canvas":
                return Inert("matplotlib")
            case "own":
                return self.targets[content].definition.value
            case "list":
                return [self.build(each, label) for each in content]
            case "fields":
                return Fields({name: self.build(each, f"{label}.{name}") for name, each in content.items()})
        value = point_as(*content) if kind == "point" else content
        if isinstance(value, list | dict | np.ndarray):
            self._given.append((label, value, plain(value)))
        return value

    def changed(self) -> list[str]:
        return [label for label, value, before in self._given if not same(before, plain(value))]

    def _forwarder(self, index: int) -> Callable[..., Any]:
        def function(*arguments: Any, **keywords: Any) -> Any:
            if len(keywords) > 1:  # their order is unknown; a single one can only come last
                raise TypeError(f"pass {' and '.join(keywords)} by position, not by name")
            answer = self._evaluate(index, *map(plain, (*arguments, *keywords.values())))
            return np.float64(answer) if type(answer) is float else answer

        return function

    def stand_in(self, description: Job, offset: int) -> StandIn:
        like = self.targets[description["like"]] if description.get("like") is not None else None
        is_method = like is not None and (like.owner is not None or hasattr(like.callable, "__self__"))
        model = None
        if like is not None and like.function is not None and (offset or not is_method):
            model = self._quietly(patches.copy_of(like.function))
        evaluate = partial(self._values.at, offset)
        skip = 1 if is_method and offset else 0
        stand_in = StandIn(description["quantities"], evaluate, model, description.get("form", ""), skip)
        self._values.wanted.update(stand_in.orders)
        return stand_in

    def _quietly(self, model: Callable[..., Any]) -> Callable[..., Any]:
        """A model may call other stand-ins, as finite differences do: that is no part of the run."""

        def quiet(*arguments: Any, **keywords: Any) -> Any:
            before, self._values.is_muted = self._values.is_muted, True
            try:
                return model(*arguments, **keywords)
            finally:
                self._values.is_muted = before

        return quiet
