"""What a function does under one layout: whether it runs, and which of its settings it responds to."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from grader.author.roles import CAP, START, TOLERANCE, Arguments, Probe
from grader.binding.candidates.inventory import Candidate
from grader.binding.inputs.slots import Layout, Slot
from grader.binding.inputs.trial import Caller, Trial
from grader.binding.outputs.items import Items
from grader.binding.outputs.learning import learn_reader, learn_variables
from grader.binding.outputs.paths import distinct, path_of_variables
from grader.binding.outputs.reading import Reader, Reading
from grader.sandbox.guest.calling.plain import same
from reference.problems.base import Matrix

_CALLS_A_STEP, _LEAST_BUDGET = 10, 1500
_UNREACHABLE = 1e-11  # a tolerance


@dataclass(eq=False)
class Evidence:
    """Each probe runs only when it is needed."""

    caller: Caller
    layout: Layout
    # By role, the argument that a global or a literal overrides.
    ignored: dict[str, Slot] = field(default_factory=dict)
    items: Items | None = None  # where the results are, other than an iteration's usual ones
    is_instructed: bool = False  # the instructor said how to read its result
    notes: dict[str, Any] = field(default_factory=dict)  # what an appraiser has worked out
    _trials: dict[Any, dict[int, Trial]] = field(default_factory=dict)  # by values, then budget
    _obeyed: dict[str, bool] = field(default_factory=dict)

    @property
    def candidate(self) -> Candidate:
        return self.caller.candidate

    @property
    def probe(self) -> Probe:
        return self.caller.probe

    def under(self, **changes: Any) -> "Evidence":
        return Evidence(self.caller, replace(self.layout, **changes), self.ignored)

    def forget(self) -> None:
        """For when the student's code has been changed."""
        self._trials.clear()

    @property
    def has_learnt_reading(self) -> bool:
        return "reader" in vars(self) and not self.is_instructed

    @contextmanager
    def provisional(self, afresh: bool) -> Iterator[None]:
        """What is learnt of edited code is not kept. `afresh` sets aside what was learnt of the original."""
        before = dict(vars(self))
        self._obeyed = {} if afresh else dict(self._obeyed)
        for name in before.keys() - {each.name for each in fields(self)} if afresh else ():
            if name != "reader" or not self.is_instructed:
                delattr(self, name)
        try:
            yield
        finally:
            vars(self).clear()
            vars(self).update(before)

    def trial(self, values: Arguments, budget: int, variables: tuple[str, ...] | None = None) -> Trial:
        """Several checks look at the same run, which is made once."""
        made = self._trials.setdefault((variables, *map(_fingerprint, sorted(values.items()))), {})
        if budget not in made:
            ample = (each for each in made.values() if not each.failure and each.evaluations <= budget)
            wanted = None if variables is None else list(variables)
            made[budget] = next(ample, None) or self.caller.run(self.layout, values, budget, variables=wanted)
        return made[budget]

    def run(self, variables: tuple[str, ...] | None = None, /, **changes: Any) -> Trial:
        budget = max(_CALLS_A_STEP * self.probe.converging.get(CAP, 0), _LEAST_BUDGET)
        return self.trial({**self.probe.values, **changes}, budget, variables)

    @cached_property
    def short(self) -> Trial:
        return self.run()

    def varied(self, role: str) -> Trial:
        return self.run(**{role: self.probe.others[role]})

    @cached_property
    def longer(self) -> Trial:
        return self.varied(CAP)

    @cached_property
    def fine(self) -> Trial:
        return self.run(**self.probe.converging)

    @cached_property
    def coarse(self) -> Trial:
        return self.run(**{**self.probe.converging, TOLERANCE: self.probe.others[TOLERANCE]})

    @cached_property
    def reader(self) -> Reader:
        probe, followed = self.probe, None if self.longer.is_traced else ()
        # From the same start, so that only the flag differs, and not whether the point is a minimum.
        capped = [{**probe.converging, TOLERANCE: _UNREACHABLE, CAP: cap} for cap in (1, 2)]
        if not self.obeys(CAP):  # then only a blow-up can show how it reports a failure
            capped = (
                [{"step": 300 * probe.values["step"]}]
                if "step" in probe.others and self.obeys("step")
                else []
            )
        converged = [probe.converging, {**probe.converging, TOLERANCE: probe.others[TOLERANCE]}]
        good, bad = ([self.run(followed, **each) for each in runs] for runs in (converged, capped))
        return learn_reader(
            good, bad, np.array(probe.minimum), self.caller.inventory.definition(self.candidate)
        )

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """Those that hold the iterate."""
        return learn_variables([self.run((), **{CAP: self.probe.others[CAP]})])

    def followed(self, trial: Trial, names: tuple[str, ...], budget: int) -> Matrix | None:
        """The values that those variables take in the same run."""
        again = trial if trial.returned.variables or not names else self.trial(trial.values, budget, names)
        return path_of_variables(again.returned.variables, names, trial.size)

    def iterates(self, trial: Trial, reading: Reading | None = None) -> Matrix | None:
        """From its calls to a watched field; else from its path; else from its variables."""
        reader, budget = self.reader, 2 * trial.evaluations + _LEAST_BUDGET
        reading = reading or reader.read(trial)
        points = trial.points if trial.is_traced else None
        if points is None and reading.path is not None and len(distinct(reading.path)) > 1:
            points = np.concatenate([[trial.start], reading.path])
        if (
            points is None
            and not trial.failure
            and (seen := self.followed(trial, reader.variables, budget)) is not None
        ):
            points = np.concatenate([[trial.start], seen])
        if points is None:
            return None
        if reading.point is not None and not reading.precision:
            points = np.concatenate([points, reading.point[None]])
        points = distinct(points)
        if (
            trial.is_traced
            and not reader.points
            and reading.path is not None
            and len(points) == len(trial.points)
        ):
            # Its path ends where it last asked for a derivative: did it go no further, or not say so?
            seen = self.followed(trial, self.variables, budget)
            if seen is not None and len(seen) > 1 and (seen[-2] == points[-1]).all():
                return np.concatenate([points, seen[-1:]])
        return points

    @cached_property
    def starts(self) -> bool:
        if self.short.is_traced:
            return bool((self.short.points[0] == self.short.start).all())
        if self.short.failure or not differ(self.short, self.run(**{START: self.probe.converging[START]})):
            return False
        # A start drawn at random also changes the result.
        is_random = not self.candidate.names.isdisjoint(("random", "default_rng", "uniform"))
        return not is_random or not differ(
            self.short, self.caller.run(self.layout, self.short.values, _LEAST_BUDGET)
        )

    def obeys(self, role: str) -> bool:
        """Whether that number can be set, by any means, and has an effect."""
        if role not in self._obeyed:
            self._obeyed[role] = bool(self.layout.slots(role)) and self._responds_to(role)
        return self._obeyed[role]

    def takes(self, role: str) -> bool:
        """Whether it has an argument for that role, be it heeded or not."""
        return any(slot.is_argument for slot in self.layout.slots(role))

    def _responds_to(self, role: str) -> bool:
        if role not in (CAP, TOLERANCE) or not self.caller.interface.is_iteration:
            other = self.varied(role)
            return (
                not _same_way(self.short, other) if len(self.short.points) > 1 else differ(self.short, other)
            )
        less, more = (self.short, self.longer) if role == CAP else (self.coarse, self.fine)
        if not less.is_traced:
            return not less.failure and not more.failure and differ(less, more)
        # An adaptive rule may spend its few iterations on rejected steps, which only f shows.
        return less.evaluations < more.evaluations and _same_way(less, more)


def _fingerprint(item: tuple[str, Any]) -> Any:
    name, value = item
    if isinstance(value, np.ndarray):
        return name, value.shape, value.dtype.kind, value.tobytes()
    return name, value if callable(value) else repr(value)


def differ(first: Trial, second: Trial) -> bool:
    results = [
        [each.returned.value, each.returned.attributes, each.output, each.raised] for each in (first, second)
    ]
    return not same(*results) or (first.gave_up and first.calls != second.calls)


def _same_way(first: Trial, second: Trial) -> bool:
    shared = min(len(first.points), len(second.points), 2)
    return np.array_equal(first.points[:shared], second.points[:shared], equal_nan=True)
