"""What a function does under one layout: whether it responds to its start, step, tolerance and cap."""

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from grader.binding.free.layouts import KNOBS, Layout, Slot
from grader.binding.free.learning import learn_reader
from grader.binding.free.probes import Array, Probes, is_along, is_same, newton_step
from grader.binding.free.reading import Reader
from grader.binding.free.trace import unpacked
from grader.binding.free.trial import Caller, Settings, Trial, distinct
from grader.sandbox.guest.calling.plain import same
from reference.problems.base import Problem

BEST_SCORE = 12
_CALLS_A_STEP = 10
_CHANCE = frozenset(("random", "default_rng", "uniform"))


@dataclass
class Evidence:
    """Each probe runs only when it is needed."""

    caller: Caller
    layout: Layout
    probes: Probes
    # By role, the argument that a global or a literal overrides.
    ignored: dict[str, Slot] = field(default_factory=dict)
    _trials: dict[tuple[Settings, type], dict[int, Trial]] = field(default_factory=dict)  # then by budget
    _obeyed: dict[str, bool] = field(default_factory=dict)

    def trial(self, settings: Settings, budget: int, watch: bool = False) -> Trial:
        """Several checks look at the same run, which is made once."""
        made = self._trials.setdefault((settings, type(settings.start[0])), {})
        if budget not in made:
            ample = (each for each in made.values() if not each.failure and each.evaluations <= budget)
            made[budget] = next(ample, None) or self.caller.run(self.layout, settings, budget, watch)
        return made[budget]

    def run(self, watch: bool = False, **changes: Any) -> Trial:
        usual: dict[str, Any] = {
            "start": self.probes.start,
            "step": self.probes.step,
            "tolerance": 1e-9,
            "cap": 2,
        }
        return self.trial(
            Settings(self.probes.problem, **usual | changes), _CALLS_A_STEP * self.probes.cap, watch
        )

    @cached_property
    def short(self) -> Trial:
        return self.run(watch=True)

    @cached_property
    def longer(self) -> Trial:
        return self.run(cap=4)

    @cached_property
    def smaller(self) -> Trial:
        return self.run(step=self.probes.step / 2)

    @cached_property
    def fine(self) -> Trial:
        return self.run(start=self.probes.near, tolerance=1e-7, cap=self.probes.cap)

    @cached_property
    def coarse(self) -> Trial:
        return self.run(start=self.probes.near, tolerance=1e-2, cap=self.probes.cap)

    @cached_property
    def lied_to(self) -> Trial:
        """As `longer`, but f rises where it should fall."""
        lie = replace(self.longer.settings, problem=_with_f_reversed(self.probes.problem))
        return self.trial(lie, self.longer.evaluations + _CALLS_A_STEP)

    @property
    def retries(self) -> bool:
        """Whether it evaluates f more often when f rises."""
        return bool(self.longer.evaluated[0]) and len(self.lied_to.evaluated[0]) > len(
            self.longer.evaluated[0]
        )

    @cached_property
    def reader(self) -> Reader:
        definition = self.caller.inventory.definition(self.caller.candidate)
        # From the same start, so that only the flag differs, and not whether the point is a minimum.
        capped = [self.run(start=self.probes.near, tolerance=1e-11, cap=cap) for cap in (1, 2)]
        if not self.obeys("cap"):  # then only a blow-up can show how it reports a failure
            capped = [self.run(step=300 * self.probes.step)] if self.obeys("step") else []
        return learn_reader([self.fine, self.coarse], capped, np.array(self.probes.minimum), definition)

    @cached_property
    def starts(self) -> bool:
        if self.short.is_traced:
            return bool((self.short.points[0] == self.probes.start).all())
        if self.short.failure or not _differ(self.short, self.run(start=self.probes.near)):
            return False
        # A start drawn at random also changes the result.
        again = self.caller.run(self.layout, self.short.settings, _CALLS_A_STEP * self.probes.cap)
        return not _differ(self.short, again) or not self.caller.candidate.names & _CHANCE

    @property
    def moves_unseen(self) -> bool:
        """It asks for one gradient only and yet goes on, so its calls do not show its iterates."""
        short, longer = self.short, self.longer
        if not len(short.points) == len(longer.points) == 1:
            return False
        # Values of f at even intervals are a record of the path, and no search along a ray.
        moves = np.diff(distinct(unpacked(longer.evaluated[0])), axis=0)
        is_searching = len(moves) > 1 and not all(is_same(move, moves[0]) for move in moves)
        return not is_searching and _differ(short, longer)

    def obeys(self, role: str) -> bool:
        if role not in self._obeyed:
            self._obeyed[role] = self._responds_to(role)
        return self._obeyed[role]

    def _responds_to(self, role: str) -> bool:
        if not self.layout.slots(role):
            return False
        if role == "step":
            return (
                not _same_way(self.short, self.smaller)
                if len(self.short.points) > 1
                else _differ(self.short, self.smaller)
            )
        less, more = (self.short, self.longer) if role == "cap" else (self.coarse, self.fine)
        if not less.is_traced:
            return not less.failure and not more.failure and _differ(less, more)
        # An adaptive rule may spend its few iterations on rejected steps, which only f shows.
        return less.evaluations < more.evaluations and _same_way(less, more)

    @cached_property
    def first_step(self) -> Array | None:
        if len(self.longer.points) > 1:
            return np.asarray(self.longer.points[1] - self.longer.points[0])
        for cap in (1, 2):  # its cap may be off by one
            reading = self.reader.read(self.run(cap=cap))
            for row in [reading.point] if reading.path is None else reading.path:
                if row is not None and (row != self.probes.start).any():
                    return np.asarray(row - self.probes.start)
        return None

    @property
    def slope(self) -> Array:
        return self.probes.problem.gradient(np.array(self.probes.start))

    @property
    def is_textbook(self) -> bool:
        """Its first step is exactly a gradient step or a Newton step."""
        newton = newton_step(self.probes.problem, np.array(self.probes.start))
        return self._begins_with_gradient_step or self._begins_with(newton)

    @property
    def _begins_with_gradient_step(self) -> bool:
        return self._begins_with(-self.probes.step * self.slope)

    def _begins_with(self, step: Array) -> bool:
        return self.first_step is not None and is_same(self.first_step, step, 2e-3)

    @cached_property
    def score(self) -> float:
        if not self.starts:
            return 0.0
        finished = sum(not trial.failure for trial in (self.short, self.longer, self.fine))
        along = self.first_step is not None and is_along(self.first_step, self.slope)
        derivative = self.short.is_traced or bool(self.short.evaluated[1]) or not self.short.evaluated[0]
        return 1 + finished + 2 * derivative + 2 * self.is_textbook + along + sum(map(self.obeys, KNOBS))

    @property
    def is_clean(self) -> bool:
        assigned = [role for role in KNOBS if self.layout.slots(role)]
        unexplained = len(assigned) < len(KNOBS) and any(
            not isinstance(value, bool | str) for value in self.layout.fixed.values()
        )
        finished = self.starts and not self.short.failure and not self.fine.failure
        return (
            finished
            and all(map(self.obeys, assigned))
            # Whatever sways a run that begins with a whole Newton step is not the length of that step.
            and (self._begins_with_gradient_step if "step" in assigned else self.is_textbook)
            and not (unexplained and self.score < 8)
        )


@lru_cache(maxsize=4)
def _with_f_reversed(problem: Problem) -> Problem:
    return replace(problem, f=lambda x: -problem.f(x))


def _differ(first: Trial, second: Trial) -> bool:
    results = [[each.returned.value, each.returned.attributes, each.output] for each in (first, second)]
    return not same(*results)


def _same_way(first: Trial, second: Trial) -> bool:
    shared = min(len(first.points), len(second.points), 2)
    return np.array_equal(first.points[:shared], second.points[:shared], equal_nan=True)
