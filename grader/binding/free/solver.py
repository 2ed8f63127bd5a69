"""A free-form solver as a check sees it: the same few facts, whatever its signature and its result."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from grader.author.case import Case, Undecided, failed_call
from grader.binding.free.evidence import Evidence
from grader.binding.free.leaves import TEXT
from grader.binding.free.probes import Array
from grader.binding.free.reading import Reading
from grader.binding.free.trace import unpacked
from grader.binding.free.trial import Settings, Trial, distinct
from grader.binding.free.vocabulary import means
from reference.problems.base import Problem

_ENDLESS = ("evaluations", "cpu")
_LONGEST_SWEEP, _BUDGET = 400, 4000


@dataclass(frozen=True)
class FreeSolver:
    _evidence: Evidence
    _case: Case | None = None

    def run(
        self,
        problem: Problem,
        start: ArrayLike,
        *,
        step: float,
        tolerance: float,
        cap: int,
        budget: int = _BUDGET,
        may_fail: bool = False,
    ) -> "Descent":
        """A crash or a time-out fails the check, unless `may_fail` leaves it to `Descent.must_finish`."""
        x1, x2 = np.asarray(start).tolist()
        settings = Settings(problem, (x1, x2), float(step), float(tolerance), int(cap))
        trial = self._evidence.trial(settings, budget)
        assert self._case is not None
        self._case.output += trial.output
        descent = Descent(self, trial, self._evidence.reader.read(trial), self._case)
        if not may_fail:
            descent.must_finish()
        return descent

    def obeys(self, role: str) -> bool:
        """Whether "step", "tolerance" or "cap" can be set, by any means, and has an effect."""
        return self._evidence.obeys(role)

    def takes(self, role: str) -> bool:
        """Whether it has an argument for that role, be it heeded or not."""
        return any(slot.is_argument for slot in self._evidence.layout.slots(role))

    def is_literal(self, role: str) -> bool:
        return any(slot.literal is not None for slot in self._evidence.layout.slots(role))

    def is_watched(self, *functions: str) -> bool:
        """Whether it takes these ("f", "gradient", "hessian") from the judge, so that any problem will do."""
        trials = (self._evidence.longer, self._evidence.fine)
        orders = [("f", "gradient", "hessian").index(name) for name in functions]
        return all(any(trial.evaluated[order] for trial in trials) for order in orders)

    @property
    def ignored(self) -> dict[str, str]:
        """By role, the arguments in whose place it uses a global or a constant."""
        found = {role: slot.name for role, slot in self._evidence.ignored.items()}
        used = self._evidence.longer.used
        stood_in = self._evidence.layout.answer_form != "symbolic"
        for order, role in ((1, "gradient"), (2, "hessian")) if stood_in else ():
            named = [slot.name for slot in self._evidence.layout.slots(role) if means(slot.name, role)]
            values, gradients, _ = self._evidence.longer.evaluated
            is_inline = order == 1 and not gradients and len(values) <= 4  # more would be finite differences
            if named and order not in used and (order + 3 in used or is_inline):
                found[role] = named[0]
        return found

    @property
    def looks_at_last_point(self) -> bool:
        """Whether it also asks for the gradient where it stops."""
        short = self._evidence.short
        reading = self._evidence.reader.read(short)
        if reading.point is None:
            return len(short.points) == short.settings.cap + 1
        return bool(np.abs(reading.point - short.points[-1]).max() <= 2 * reading.precision)

    @property
    def has_flag(self) -> bool:
        return self._evidence.reader.flag is not None

    @property
    def reports_point(self) -> bool:
        """Apart from its path."""
        return bool(self._evidence.reader.points)

    @property
    def script_mentions_convergence(self) -> bool:
        """The student's script may tell the user what the solver itself does not."""
        inventory, own = self._evidence.caller.inventory, self._evidence.caller.candidate
        unrelated = [
            method.candidate.where
            for method in inventory.findings["methods"].methods
            if method.candidate != own and own.index not in method.candidate.reaches
        ]
        return inventory.sources.says("converg|diverg", outside=unrelated)

    def iterates_of(
        self, trial: Trial, reading: Reading | None = None, most: int = _LONGEST_SWEEP
    ) -> Array | None:
        """From its calls to the gradient; else from its path; else from runs with a cap of 0, 1, 2…"""
        reader = self._evidence.reader
        reading, start = reading or reader.read(trial), [trial.settings.start]
        if trial.is_traced:
            points = trial.points
        elif reading.path is not None and len(distinct(reading.path)) > 1:
            points = np.concatenate([start, reading.path])
        elif (
            reading.point is not None
            and self.obeys("cap")
            and not (reader.points and reader.points[0][0][0] == TEXT and reading.precision > 1e-7)
        ):
            points = np.array([*start, *self._sweep(trial, reading.point, most), reading.point], float)
        else:
            return None
        if reading.point is not None and not reading.precision:
            points = np.concatenate([points, reading.point[None]])
        return distinct(points)

    def _sweep(self, trial: Trial, last: Array, most: int) -> list[Array]:
        settings = trial.settings
        # Going on from each point is far cheaper, and is right if the method has no memory.
        if settings.cap > 4 and (first := self._end(replace(settings, cap=1))) is not None:
            chain = [first]
            while len(chain) < min(settings.cap, most) and not np.array_equal(chain[-1], last):
                following = self._end(replace(settings, start=tuple(chain[-1].tolist()), cap=1))
                if following is None or (len(chain) == 2 and not self._is_third(settings, following)):
                    break
                chain.append(following)
            if np.array_equal(chain[-1], last) and len(chain) > 2:
                return chain
        points = []
        for cap in range(min(settings.cap, most)):
            if (point := self._end(replace(settings, cap=cap))) is not None:
                points.append(point)
                if np.array_equal(point, last, equal_nan=True):
                    break
        return points

    def _is_third(self, settings: Settings, point: Array) -> bool:
        third = self._end(replace(settings, cap=3))
        return third is not None and np.array_equal(third, point)

    def _end(self, settings: Settings) -> Array | None:
        return self._evidence.reader.read(self._evidence.trial(settings, _BUDGET)).point


class Descent:
    """`point`, `path`, `count` and `converged` are what the solver reported, or None."""

    def __init__(self, solver: FreeSolver, trial: Trial, reading: Reading, case: Case) -> None:
        self._solver, self._trial, self._reading, self._case = solver, trial, reading, case
        self.start = np.array(trial.settings.start, float)
        self.point, self.precision, self.path = reading.point, reading.precision, reading.path
        self.count, self.converged = reading.count, reading.converged
        self.changed_start = bool(trial.returned.changed)
        self.is_endless = bool(trial.failure and trial.failure.kind in _ENDLESS)
        self.error = trial.failure.exception if trial.failure and trial.failure.kind == "exception" else ""
        self.finished = trial.failure is None
        self.is_watched = trial.is_traced  # if not, its iterates are read from its results

    @cached_property
    def values_asked(self) -> Array:
        """Where f was evaluated."""
        return unpacked(self._trial.evaluated[0])

    def must_finish(self, if_endless: str | None = None) -> None:
        """Fails the check, naming that mistake, if the run did not end by itself."""
        if self._trial.failure:
            self._case.seen = self._case.expected = None
            raise failed_call(
                self._trial.failure, self._case.messages, if_endless if self.is_endless else None
            )

    @cached_property
    def iterates(self) -> Array:
        """The start, then each new point. The last is absent if the solver withheld or rounded it."""
        known = self._solver.iterates_of(self._trial, self._reading)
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
