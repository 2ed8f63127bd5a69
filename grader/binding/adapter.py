"""Presents the student's function, whatever its interface, as if it had the solution's."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from grader.author.case import Inapplicable, Undecided
from grader.author.roles import CAP, TOLERANCE, Interface
from grader.author.solver import Counted, Outcome, Reported, Request, recording
from grader.author.value import ABSENT, as_array
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.trial import Trial
from grader.binding.outputs.items import Items, is_plain
from grader.binding.outputs.learning import learn_variables
from grader.binding.outputs.paths import distinct, path_of_variables
from reference.problems.base import Matrix


@dataclass
class Adapter:
    evidence: Evidence

    @property
    def interface(self) -> Interface:
        return self.evidence.caller.interface

    @property
    def way(self) -> object:
        """Equal for two adapters that call a function, and read its result, in the same way."""
        items = self.evidence.items
        return self.evidence, items and (items.is_plain, *items.keys.items())

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        return tuple(role.declared_name for role in self.interface.declared)

    @cached_property
    def lacking(self) -> set[str]:
        roles = [self.interface.roles[name] for name in self.evidence.layout.roles]
        covered = {name for role in roles for name in (role.name, *role.replaces)}
        return {role.name for role in self.interface.declared} - covered

    @cached_property
    def own_rules(self) -> set[str]:
        return {name for name in self.lacking if self.interface.roles[name].kind in ("rule", "indices")}

    @cached_property
    def gives_plain_result(self) -> bool:
        evidence, results = self.evidence, self.interface.results
        if not self.interface.is_iteration:
            return evidence.items is None or evidence.items.is_plain
        trial = evidence.run((), **{CAP: evidence.probe.others[CAP]})
        if trial.failure or evidence.is_instructed:
            return evidence.layout.is_declared and not evidence.is_instructed
        shaped = [
            each.but(kind="matrix", shape=(None, trial.size)) if each.kind == "path" else each
            for each in results
        ]
        if trial.gave_up or not is_plain(trial, shaped, None):
            return False
        path = as_array(
            trial.returned.value if len(results) == 1 else trial.returned.value[0], (None, trial.size)
        )
        seen = path_of_variables(trial.returned.variables, evidence.variables, trial.size)
        if path is None or not len(path) or not np.array_equal(path[0], trial.start):
            return False
        if seen is not None and len(path) > 2 and not (seen[:, None] == path[2:]).all(axis=2).any():
            seen = None  # another vector that starts there, such as a look-ahead point
        true = distinct(path if seen is None else np.vstack([trial.start, seen]))
        # The variable may be one step behind what is stored.
        is_whole = np.array_equal(distinct(path)[: len(true)], true, equal_nan=True)
        return is_whole and (len(path) < 3 or not np.array_equal(path[0], path[1]) or len(true) == 1)

    @cached_property
    def is_declared(self) -> bool:
        """Whether it has the statement's parameters, by name, and the statement's result."""
        names = tuple(each.name for each in self.evidence.candidate.named_parameters)
        return names == self.parameters and self.evidence.layout.is_declared and self.gives_plain_result

    def call(self, request: Request) -> Outcome:
        evidence, outcome = self.evidence, Outcome()
        values = self.interface.by_role(request.arguments)
        self._require_roles(values, request.own_rules)
        recorders = dict(zip(request.functions, recording(request.functions, outcome), strict=True))
        given = {name: _recorded(value, recorders) for name, value in values.items()}
        given = {name: evidence.probe.values[name] for name in self._not_left_to_a_default} | given
        is_plain = self.gives_plain_result
        names = None if is_plain or not self.interface.is_iteration else list(self._variables) or None
        names = [] if self._withholds_history else names
        trial = evidence.caller.run(evidence.layout, given, request.budget, variables=names)
        trial.originals = values
        outcome.trial, outcome.output, outcome.library = trial, trial.output, trial.returned.library
        outcome.failure = trial.failure or (trial.raised if is_plain else None)
        roles = [self.interface.roles[name] for name in trial.changed]
        changed = [name for role in roles for name in (role.replaces or (role.name,) * (not role.derive))]
        outcome.changed = tuple(self.interface.roles[name].declared_name for name in changed)
        is_silent = trial.returned.value is None and not (
            trial.output or trial.returned.attributes or trial.gave_up
        )
        if is_plain or outcome.failure or outcome.library or (is_silent and self._is_always_silent):
            outcome.value = trial.returned.value
        else:
            results = [*self._read(trial, outcome).values()]
            outcome.value = results[0] if len(results) == 1 else results
        return outcome

    @cached_property
    def _not_left_to_a_default(self) -> list[str]:
        """Only the statement's interface is held to the statement's default values."""
        values = self.evidence.probe.values
        return [] if self.has_stated_defaults else [name for name in values if not callable(values[name])]

    @cached_property
    def has_stated_defaults(self) -> bool:
        return self.is_declared and any(each.optional for each in self.evidence.candidate.named_parameters)

    @cached_property
    def _withholds_history(self) -> bool:
        items = self.evidence.items
        histories = (role for role in self.interface.results if role.kind == "history")
        return bool(items and not items.is_plain and not all(map(items.gives, histories)))

    @cached_property
    def _is_always_silent(self) -> bool:
        """Some give None only when they have not converged."""
        return self.interface.is_iteration and self.evidence.fine.returned.value is None

    def _require_roles(self, values: dict[str, Any], allows_own_rules: bool) -> None:
        for name in self.lacking & values.keys():
            role = self.interface.roles[name]
            is_harmless = role.optional or values[name] is None or name in (TOLERANCE, CAP)
            if not (allows_own_rules if name in self.own_rules else is_harmless):
                raise Inapplicable

    @cached_property
    def _variables(self) -> tuple[str, ...]:
        return self.evidence.variables or self.evidence.reader.variables

    def _read(self, trial: Trial, outcome: Outcome) -> dict[str, Any]:
        items, results = self.evidence.items or Items({}), self.interface.results
        found = items.read(trial, results, [arguments for _, arguments in outcome.calls])
        if self._withholds_history:
            seen = path_of_variables(trial.returned.variables, learn_variables([trial]), trial.size)
            if seen is not None:
                outcome.reported = Reported(distinct(np.vstack([trial.start, seen])), None, None, True)
        if self.interface.is_iteration:
            reader = self.evidence.reader
            reading = reader.read(trial)
            point = reading.point if reader.points and not reading.precision else None
            iterates = self._iterates(trial, reading.path, point)
            outcome.reported = Reported(iterates, reading.path, point, bool(reader.points or reader.path))
            # A refused step may repeat a row of a path that is otherwise right.
            repeats = reading.path is not None and np.array_equal(distinct(reading.path), iterates)
            keeps_rows = repeats and any(role.kind == "series" for role in results)
            has_flag = reader.flag is not None and reader.flag.kind == "value"
            by_kind = {
                "path": reading.path if keeps_rows else iterates,
                "flag": reading.converged if has_flag else ABSENT,
            }
            found |= {role.name: by_kind[role.kind] for role in results if role.kind in by_kind}
        return found

    def _iterates(self, trial: Trial, path: Matrix | None, point: Any) -> Matrix:
        """From its variables, which no slip in storing them can spoil; else its path; else its calls."""
        seen = path_of_variables(trial.returned.variables, self._variables, trial.size)
        if seen is None and self._variables and path is None:
            seen = np.empty((0, trial.size))  # it stopped before it had one
        if seen is None:
            seen = path if path is not None else self._asked(trial)
        points = distinct(np.vstack([trial.start, seen]))
        for last in (None if path is None else path[-1], point):
            if last is not None and not (points[-2:] == last).all(axis=1).any() and np.isfinite(last).all():
                is_earlier = (points == last).all(axis=1).any()
                points = points if is_earlier else np.vstack([points, last])
        return points

    def _asked(self, trial: Trial) -> Matrix:
        """A rule of its own may evaluate the gradient elsewhere than at the iterates."""
        if not len(asked := trial.asked("gradient")) or self.own_rules:
            raise Undecided(self.evidence.caller.inventory.messages.say("cannot-follow"))
        return asked


def _recorded(value: Any, recorders: dict[Any, Any]) -> Any:
    if isinstance(value, Counted):
        return Reporting(value.value, recorders[value])
    return recorders[value] if callable(value) else value


@dataclass(frozen=True, eq=False)
class Reporting(Counted):
    """A counted number whose operations go to the check's record."""

    record: Any = None

    def __call__(self) -> float:
        return float(self.record())


@dataclass
class Several:
    """One function for each result."""

    adapters: list[Adapter]
    is_declared = has_stated_defaults = False

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.adapters[0].parameters

    def call(self, request: Request) -> Outcome:
        outcomes = [each.call(request) for each in self.adapters]
        first = next((each for each in outcomes if each.failure or each.library), outcomes[0])
        changed = tuple(dict.fromkeys(name for each in outcomes for name in each.changed))
        return replace(first, value=[each.value for each in outcomes], changed=changed)
