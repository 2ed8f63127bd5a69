"""An iterative method as a check sees it: the same few facts, whatever its signature and its result."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from grader.author.case import Case, Undecided, failed_call
from grader.author.roles import CAP
from grader.binding.candidates.vocabulary import DRAWING, means
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.trial import Trial
from reference.problems.base import Matrix

_ENDLESS = ("evaluations", "cpu")
_BUDGET = 4000


@dataclass(frozen=True)
class Iterative:
    """For an interface whose fields are watched. Roles go by their names, such as "start" and "cap"."""

    evidence: Evidence
    case: Case

    def iterate(self, *, budget: int = _BUDGET, may_fail: bool = False, **values: Any) -> "Descent":
        """A crash or a time-out fails the check, unless `may_fail` leaves it to `Descent.must_finish`."""
        trial = self.evidence.trial(values, budget)
        self.case.output += trial.output
        self.case.trials.append(trial)
        descent = Descent(self, trial)
        if not may_fail:
            descent.must_finish()
        return descent

    def obeys(self, role: str) -> bool:
        """Whether that number can be set, by any means, and has an effect."""
        # One that fails before it can show an effect has the benefit of the doubt: the failure is the fault.
        return self.evidence.obeys(role) or (self.takes(role) and self.evidence.short.failure is not None)

    def takes(self, role: str) -> bool:
        """Whether it has an argument for that role, be it heeded or not."""
        return self.evidence.takes(role)

    def is_literal(self, role: str) -> bool:
        return any(slot.place == "literal" for slot in self.evidence.layout.slots(role))

    def is_watched(self, *fields: str) -> bool:
        """Whether it takes these ("f", "gradient", "hessian") from the judge, so that any problem will do."""
        trials = (self.evidence.longer, self.evidence.fine)
        return all(any(trial.evaluated[name] for trial in trials) for name in fields)

    @property
    def ignored(self) -> dict[str, str]:
        """By role, the arguments in whose place it uses a global or a constant."""
        layout, trial = self.evidence.layout, self.evidence.longer
        found = {role: slot.name for role, slot in self.evidence.ignored.items() if role not in trial.fields}
        for order, role in enumerate(
            trial.caller.interface.watched if layout.answer_form != "symbolic" else ()
        ):
            named = [slot.name for slot in layout.slots(role) if means(slot.name, role)]
            # More values of f would be finite differences.
            is_inline = order == 0 and not trial.evaluated[role] and len(trial.evaluated["f"]) <= 4
            if named and role not in trial.as_argument and (role in trial.as_global or is_inline):
                found[role] = named[0]
        return found

    @property
    def looks_at_last_point(self) -> bool:
        """Whether it also asks for a derivative where it stops."""
        short = self.evidence.short
        reading = self.evidence.reader.read(short)
        if reading.point is None:
            return bool(len(short.points) == short.values[CAP] + 1)
        return bool(np.abs(reading.point - short.points[-1]).max() <= 2 * reading.precision)

    @property
    def has_flag(self) -> bool:
        return self.evidence.reader.flag is not None

    @property
    def reports_point(self) -> bool:
        """Apart from its path."""
        return bool(self.evidence.reader.points)

    @property
    def script_mentions_convergence(self) -> bool:
        """The student's script may tell the user what the solver itself does not."""
        inventory, own = self.evidence.caller.inventory, self.evidence.candidate
        unrelated = [
            each.where for each in inventory.candidates if each != own and own.index not in each.reaches
        ]
        return inventory.sources.chooses_words("converg|diverg", outside=unrelated)


class Descent:
    """`point`, `path`, `count` and `converged` are what the solver reported, or None."""

    def __init__(self, solver: Iterative, trial: Trial) -> None:
        self._solver, self._trial, self._case = solver, trial, solver.case
        self._reading = reading = solver.evidence.reader.read(trial)
        self.start = trial.start
        self.point, self.precision, self.path = reading.point, reading.precision, reading.path
        self.count, self.converged = reading.count, reading.converged
        self.changed_start = bool(trial.changed)
        self.is_endless = bool(trial.failure and trial.failure.kind in _ENDLESS)
        self.error = trial.failure.exception if trial.failure and trial.failure.kind == "exception" else ""
        self.finished = trial.failure is None
        self.is_watched = trial.is_traced  # if not, its iterates are read from its results

    @cached_property
    def values_asked(self) -> Matrix:
        """Where f was evaluated."""
        return self._trial.asked("f")

    def must_finish(self, if_endless: str | None = None) -> None:
        """Fails the check, naming that mistake, if the run did not end by itself."""
        if not (failure := self._trial.failure):
            return
        self._case.seen = self._case.expected = None
        self._case.trials.append(self._trial)
        steps = len(self._trial.points)
        is_slow = failure.kind == "cpu" and 0 < steps <= self._trial.values[CAP] + 1
        if is_slow and (steps > 1 or self._solver.evidence.candidate.names & DRAWING):
            raise Undecided(self._case.messages.say("too-slow", steps=steps))
        raise failed_call(
            failure, self._case.messages, if_endless if self.is_endless and not is_slow else None
        )

    @cached_property
    def iterates(self) -> Matrix:
        """The start, then each new point. The last is absent if the solver withheld or rounded it."""
        known = self._solver.evidence.iterates(self._trial, self._reading)
        if known is None:
            self.must_finish()
            raise Undecided(self._case.messages.say("cannot-follow"))
        return known

    @property
    def steps(self) -> int:
        seen = len(self.iterates) - 1
        if not self._trial.is_traced or (self.point is not None and not self.precision):
            return seen
        # The last point is not known exactly. Is it one step beyond the last that the judge saw?
        if self.point is not None and np.abs(self.point - self.iterates[-1]).max() > 2 * self.precision:
            return seen + 1
        stride = np.abs(np.diff(self.iterates[-2:], axis=0)).sum()
        if self.point is not None and min(stride, stride**2) > 200 * self.precision:
            return seen  # one more step would have shown in the digits
        if self.count is not None and self.count in (seen, seen + 1):
            return self.count
        return seen + (not self._solver.looks_at_last_point)

    @property
    def looked_ahead(self) -> bool:
        """Whether it may have computed a step from its last point, and not taken it."""
        return not self._trial.is_traced or len(self._trial.points) == self.steps + 1
