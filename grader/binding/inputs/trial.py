"""One call of a candidate under a layout, and what the judge saw of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise
from operator import itemgetter
from typing import Any

import numpy as np

from grader.author.case import OutOfTime
from grader.author.roles import START, Arguments, Interface, Probe, Role
from grader.author.solver import BadCall, Counted
from grader.binding.calling import Asker, Description, Returned, arguments_job, read_reply
from grader.binding.candidates.inventory import Candidate, Inventory, Parameter
from grader.binding.inputs.slots import Layout, Slot, Source
from grader.binding.inputs.trace import Trace, unpacked
from grader.binding.outputs.paths import distinct
from grader.sandbox.protocol.contract import Failure, Reply
from reference.problems.base import Matrix, Vector


@dataclass(kw_only=True)
class Trial(Trace):
    caller: "Caller"
    layout: Layout
    values: Arguments
    returned: Returned = field(default_factory=Returned)
    failure: Failure | None = None
    raised: Failure | None = None  # an exception that it raised of its own accord, to say that it gave up
    output: str = ""
    changed: tuple[str, ...] = ()  # the roles that it wrote into
    originals: Arguments = field(
        default_factory=dict
    )  # the values as the check wrote them, if those are wrapped
    calls: int = 0  # to the judge's functions of any kind
    tree: dict[str, Any] | None = None  # its result as `leaves` sees it, once that is worked out

    @property
    def gave_up(self) -> bool:
        return self.raised is not None

    @property
    def start(self) -> Vector:
        return np.array(self.values[START], float)

    @cached_property
    def points(self) -> Matrix:
        """The successive points at which it asked for a watched field."""
        seen = unpacked([], self.size)
        for role in self.caller.interface.watched if self.layout.is_followed else ():
            asked = self.evaluated.get(role, [])
            if len(seen) < 2 and len(asked) > len(seen):
                seen = distinct(unpacked([point for point, _ in groupby(asked)], self.size))
        return _whole_steps(_forwards(seen))

    @property
    def is_traced(self) -> bool:
        return len(self.points) > 0


def _forwards(points: Matrix) -> Matrix:
    """A solver that compares each point with the one before is seen going back and forth."""
    if len(points) < 4 or points[:2].tolist() != points[2:4].tolist():
        return points
    return np.asarray(points[np.sort(np.unique(points, axis=0, return_index=True)[1])])


def _whole_steps(points: Matrix) -> Matrix:
    """A solver that moves one coordinate after another is also seen part of the way through each step."""
    size = points.shape[1]
    moved = (np.diff(points[: 2 * size + 1], axis=0) != 0).tolist() if len(points) > 1 < size else []
    one_at_a_time = (
        moved and all(sum(each) == 1 for each in moved) and all(a != b for a, b in pairwise(moved))
    )
    return points[::size] if one_at_a_time else points


@dataclass
class Caller:
    inventory: Inventory
    candidate: Candidate
    interface: Interface
    probe: Probe
    forbid: Sequence[str]
    whole: Interface | None = None  # the algorithm's, if `interface` is for one of its results
    orders: dict[str, tuple[str, ...]] = field(
        default_factory=dict
    )  # by rule, how their own takes its arguments

    @cached_property
    def asker(self) -> Asker:
        return Asker(self.inventory, self.candidate)

    def run(
        self, layout: Layout, values: Arguments, budget: int, *, variables: list[str] | None = None
    ) -> Trial:
        """A role that `values` leaves out keeps the default of the student's function."""
        call = _Call(self, layout, with_derived(self.interface, layout, values))
        trial, job = call.trial, call.job() | {"watch": list(self.forbid), "variables": variables}
        try:
            reply = trial.follow(self.asker, job, budget, call.functions)
        except _Misuse as misuse:
            reply = Reply(failure=Failure("exception", "TypeError", str(misuse)))
        trial.calls += trial.evaluations
        trial.returned, trial.failure = read_reply(reply)
        trial.output, trial.changed = reply.output, call.changed(trial.returned.changed)
        if (failure := trial.failure) and failure.kind == "total":
            raise OutOfTime
        is_deliberate = failure and (
            failure.exception == "SystemExit" or self.inventory.sources.is_raise(failure.where)
        )
        has_begun = trial.is_traced or layout.is_plain or not self.interface.watched
        if is_deliberate and self.interface.is_iteration and has_begun:
            trial.raised, trial.failure = failure, None
            if variables is not None:
                again = _Call(self, layout, call.trial.values)
                job = again.job() | {"variables": variables, "forgive": True}
                trial.returned = read_reply(again.trial.follow(self.asker, job, budget, again.functions))[0]
        return trial


class _Misuse(Exception):
    """The student's code gave one of the probe's functions something that it cannot take."""


def with_derived(interface: Interface, layout: Layout, values: Arguments) -> dict[str, Any]:
    derived = [interface.roles[name] for name in layout.roles if name not in values]
    return {**values, **{role.name: role.derive(values) for role in derived if role.derive}}


class _Call:
    def __init__(self, caller: Caller, layout: Layout, values: Arguments) -> None:
        self._caller, self._layout, self._values = caller, layout, values
        roles = caller.interface.fields
        # In the statement's interface, a function is passed as it is, so that a bad call can be explained.
        is_packed = caller.probe.problem is not None or not layout.is_declared or layout.form != "array"
        used = [role for role in roles if is_packed and (caller.probe.problem or role.name in layout.roles)]
        given = next((values[each] for each in (START, "x") if each in values), ())
        point = np.asarray(given if np.ndim(given) == 1 else (), float)
        shapes = [
            (len(point),) * role.order if caller.probe.problem else np.shape(values[role.name](point.copy()))
            for role in used
        ]
        fields = {role.name: values[role.name] for role in used}
        self.trial = Trial(
            fields=fields, shapes=shapes, size=len(point), caller=caller, layout=layout, values=values
        )
        self.functions: list[Any] = []

    def _number_of(self, function: Any) -> int:
        def counted(*arguments: Any) -> Any:
            self.trial.calls += 1
            try:
                return function(*arguments)
            except BadCall:
                raise  # the check explains it
            except Exception as error:
                raise _Misuse(str(error)) from error

        self.functions.append(counted)
        return 4 * len(self.trial.fields) + len(self.functions) - 1

    def job(self) -> dict[str, Any]:
        layout, candidate = self._layout, self._caller.candidate
        given = {
            slot: source
            for slot, source in layout.sources.items()
            if source.parts[0].role in self._values and not (layout.is_plain and slot.place == "helper")
        }
        described = {slot: self._describe(slot, source) for slot, source in given.items()} | layout.fixed
        arguments: dict[Parameter, Description] = {}
        for slot, value in described.items():
            if (parameter := slot.parameter) and slot.key is not None:
                empty: Description = {
                    "record": {"own": parameter.name if parameter.passed else None, "fields": []}
                }
                fields: list[Any] = arguments.setdefault(parameter, empty)["record"]["fields"]
                fields[:] = sorted([*fields, [slot.key, value]], key=itemgetter(0))
            elif parameter:
                arguments[parameter] = value
        places = {parameter: place for place, parameter in enumerate(candidate.parameters)}
        by_place = {
            place: [(slot, value) for slot, value in described.items() if slot.place == place]
            for place in ("global", "literal", "helper")
        }
        return arguments_job(sorted(arguments.items(), key=lambda item: places.get(item[0], 0))) | {
            "settings": {slot.name: value for slot, value in by_place["global"]},
            "literals": [
                [sign * slot.literal, sign * value["value"], slot.line]
                for slot, value in by_place["literal"]
                for sign in ((1, -1) if slot.line is None and isinstance(slot.literal, float) else (1,))
                if slot.literal is not None and value["value"] is not None
            ],
            "redirects": [value["formula"] for _, value in by_place["helper"]],
        }

    def changed(self, labels: Sequence[str]) -> tuple[str, ...]:
        by_position = [
            slot for slot in self._layout.sources if slot.parameter and slot.parameter.kind == "positional"
        ]
        return tuple(
            source.parts[0].role
            for slot, source in self._layout.sources.items()
            if (str(by_position.index(slot)) if slot in by_position else slot.name) in labels
        )

    def _describe(self, slot: Slot, source: Source) -> Description:
        layout, (name, entry) = self._layout, source.parts[0]
        role, value = self._caller.interface.roles[name], self._values[name]
        if name in self.trial.fields:
            return self._stand_in(slot, source)
        if isinstance(value, Counted):
            return {"counted": [float(value.value), self._number_of(value)]}
        if callable(value):
            is_as_stated = layout.is_declared and name not in self._caller.orders
            return {"function": self._number_of(value if is_as_stated else self._adapted(role, value))}
        if entry is not None:
            return {"value": np.asarray(value).tolist()[entry]}
        is_reshaped = (
            role.kind == "vector" and np.ndim(value) == 1 and (layout.form != "array" or type(value) is tuple)
        )
        return {"vector": [self._form_for(slot), np.asarray(value)]} if is_reshaped else {"value": value}

    def _form_for(self, slot: Slot) -> str:
        """A student who passes some vectors as columns may pass others flat."""
        passed = slot.parameter.passed if slot.parameter and slot.key is None else None
        is_flat = passed is not None and len(passed.shape) == 1 and self._layout.form in ("column", "matrix")
        others = (each.parameter and each.parameter.passed for each in self._layout.sources)
        return (
            "array"
            if is_flat and any(each and each.form == self._layout.form for each in others)
            else self._layout.form
        )

    def _stand_in(self, slot: Slot, source: Source) -> Description:
        like, form = self._layout.likes.get(slot), self._layout.answer_form
        is_helper = slot.place == "helper"
        if like and self._layout.is_plain:
            return {"target": like.candidate.index}
        if like and like.candidate.foreign and not is_helper:
            if form == "symbolic":  # nothing of ours can stand in for a SymPy formula
                return {"target": like.candidate.index}
            like = None
        numbers = list(self.trial.fields)
        described = {
            "parts": [[numbers.index(name), entry] for name, entry in source.parts],
            "sign": source.sign,
            "global": is_helper,
            "drawn": self._caller.probe.problem is not None,
            "form": "" if is_helper or form == "symbolic" else form,
            "items": self._layout.items.get(slot, 0),
        }
        if like and (is_helper or not form):
            described |= {"like": like.candidate.index, "at": like.point_place}
        return {"formula": described}

    def _adapted(self, role: Role, function: Callable[..., Any]) -> Callable[..., Any]:
        """The student's loop may also hand a rule the problem's functions, and its vectors as columns."""
        order, is_column = self._caller.orders.get(role.name), self._layout.form in ("column", "matrix")

        def adapted(*given: Any) -> Any:
            if order and len(given) <= len(order) and set(role.takes) <= set(order[: len(given)]):
                given = tuple(given[order.index(name)] for name in role.takes)
            given = tuple(each for each in given if each is not None)[: len(role.takes) or None]
            flat = (each.ravel() if is_column and np.shape(each)[1:] == (1,) else each for each in given)
            answer = function(*flat)
            return (
                answer.reshape(-1, 1)
                if is_column and np.ndim(answer) == 1 and isinstance(answer, np.ndarray)
                else answer
            )

        return adapted
