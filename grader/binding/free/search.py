"""Tries layouts on a function until one makes it respond to its start, step, tolerance and cap."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

import numpy as np

from grader.binding.free.layouts import FUNCTIONS, Guesser, Layout, Slot
from grader.binding.free.learning import learn_reader
from grader.binding.free.probes import Array, Probes, is_along, is_same, newton_step
from grader.binding.free.reading import Reader
from grader.binding.free.trial import Caller, Settings, Trial
from grader.binding.free.vocabulary import means
from grader.sandbox.guest.calling.plain import same

KNOBS = ("step", "cap", "tolerance")
_MOST_LAYOUTS, _MOST_TIMEOUTS, _CALLS_A_STEP = 24, 3, 10
_MOST_CONSIDERED, _ORDERS_OF_NUMBERS = 300, 7
_BEST_SCORE, _PRIOR_WEIGHT = 12, 0.4
_FORMS = (
    ("array", ""),
    ("column", ""),
    ("list", ""),
    ("matrix", ""),
    ("array", "array"),
    ("array", "matrix"),
    ("column", "column"),
    ("column", "matrix"),
    ("row", ""),
    ("tuple", ""),
)


@dataclass
class Evidence:
    """What a function does under one layout. Each probe runs only when it is needed."""

    caller: Caller
    layout: Layout
    probes: Probes
    # By role, the argument that a global or a literal overrides.
    ignored: dict[str, Slot] = field(default_factory=dict)

    def run(self, watch: bool = False, **changes: object) -> Trial:
        usual = Settings(self.probes.problem, self.probes.start, self.probes.step, 1e-9, 2)
        return self.caller.run(self.layout, replace(usual, **changes), _CALLS_A_STEP * self.probes.cap, watch)  # type: ignore[arg-type]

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
    def reader(self) -> Reader:
        definition = self.caller.inventory.definition(self.caller.candidate)
        capped = [self.short, self.longer]
        if not self.obeys("cap"):  # then only a blow-up can show how it reports a failure
            capped = [self.run(step=300 * self.probes.step)] if self.obeys("step") else []
        return learn_reader([self.fine, self.coarse], capped, np.array(self.probes.minimum), definition)

    @cached_property
    def starts(self) -> bool:
        if self.short.is_traced:
            return bool((self.short.points[0] == self.probes.start).all())
        return not self.short.failure and _differ(self.short, self.run(start=self.probes.near))

    @property
    def moves_unseen(self) -> bool:
        """It asks for one gradient only and yet goes on, so its calls do not show its iterates."""
        short, longer = self.short, self.longer
        return (
            len(short.points) == len(longer.points) == 1
            and not longer.evaluated[0][2:]
            and _differ(short, longer)
        )

    def obeys(self, role: str) -> bool:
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
        return sum(map(len, less.evaluated)) < sum(map(len, more.evaluated)) and _same_way(less, more)

    @cached_property
    def first_step(self) -> Array | None:
        if len(self.longer.points) > 1:
            return np.asarray(self.longer.points[1] - self.longer.points[0])
        reading = self.reader.read(self.run(cap=1))
        rows = reading.path if reading.path is not None else [] if reading.point is None else [reading.point]
        return next((row - self.probes.start for row in rows if (row != self.probes.start).any()), None)

    @property
    def slope(self) -> Array:
        return self.probes.problem.gradient(np.array(self.probes.start))

    @property
    def is_textbook(self) -> bool:
        """Its first step is exactly a gradient step or a Newton step."""
        models = (
            -self.probes.step * self.slope,
            newton_step(self.probes.problem, np.array(self.probes.start)),
        )
        return self.first_step is not None and any(is_same(self.first_step, model, 2e-3) for model in models)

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
            and self.is_textbook
            and not (unexplained and self.score < 8)
        )


def _differ(first: Trial, second: Trial) -> bool:
    results = [[each.returned.value, each.returned.attributes, each.output] for each in (first, second)]
    return not same(*results)


def _same_way(first: Trial, second: Trial) -> bool:
    shared = min(len(first.points), len(second.points), 2)
    return np.array_equal(first.points[:shared], second.points[:shared], equal_nan=True)


class Search:
    def __init__(self, caller: Caller, probes: Probes, guesser: Guesser, start_form: str) -> None:
        self._caller, self._probes = caller, probes
        self.guesser = guesser
        self._forms = sorted(_FORMS, key=lambda forms: forms != (start_form, ""))
        self.first: Evidence | None = None  # of the likeliest layout, to say why nothing worked

    def best(self, layouts: Iterator[Layout], patience: int = _MOST_LAYOUTS) -> Evidence | None:
        best: Evidence | None = None
        tries: Counter[frozenset[tuple[Slot, str]]] = Counter()
        for layout in islice(layouts, _MOST_CONSIDERED):
            # Orders of the numbers must not crowd out other choices of the functions and the start.
            outline = frozenset((slot, role) for slot, role in layout.roles.items() if role not in KNOBS)
            if tries[outline] >= _ORDERS_OF_NUMBERS:
                continue
            if best and _weight(best) > _BEST_SCORE + _PRIOR_WEIGHT * layout.prior:
                break
            tries[outline] += 1
            evidence = self._in_best_form(layout)
            if evidence.score and (best is None or evidence.is_clean or _weight(evidence) > _weight(best)):
                best = evidence
            if (
                evidence.is_clean
                or tries.total() >= patience
                or self._caller.asker.timeouts >= _MOST_TIMEOUTS
            ):
                break
        if best is not None:
            best = self.with_other_knobs(best)
            best.ignored = self.guesser.unread(best.layout) | best.ignored
        return best

    def _in_best_form(self, layout: Layout) -> Evidence:
        tried = []
        for start_form, answer_form in list(self._forms):
            if answer_form and not any(role in FUNCTIONS for role in layout.roles.values()):
                continue
            evidence = self._with_start(replace(layout, start_form=start_form, answer_form=answer_form))
            self.first = self.first or evidence
            tried.append(evidence)
            failure = evidence.short.failure
            # Another form must not excuse a solver that runs on the student's own and goes wrong.
            if not failure or failure.kind != "exception" or len(evidence.short.points) > 1:
                if evidence.starts:
                    self._forms = [(start_form, answer_form)]
                return evidence
        return tried[0]

    def _with_start(self, layout: Layout) -> Evidence:
        evidence = Evidence(self._caller, layout, self._probes)
        if evidence.starts and evidence.moves_unseen:
            return Evidence(self._caller, replace(layout, is_followed=False), self._probes)
        if evidence.short.failure or evidence.starts:
            return evidence
        points = [
            Slot(name) for name, value in self._caller.candidate.settings.items() if isinstance(value, tuple)
        ]
        return next(
            (other for slot in points[:3] if (other := _with(evidence, slot, "start")).starts), evidence
        )

    def with_other_knobs(self, evidence: Evidence) -> Evidence:
        """Reaches, through a global or a literal, each setting that no argument controls."""
        for role in KNOBS:
            needs_none = (
                role == "step"
                and (evidence.first_step is None or not is_along(evidence.first_step, evidence.slope))
                and bool(evidence.longer.evaluated[2])
            )
            if needs_none or evidence.obeys(role):
                continue
            for slot in self._other_slots(role, evidence.layout)[:6]:
                other = _with(evidence, slot, role)
                if (
                    other.starts
                    and other.obeys(role)
                    and other.score > evidence.score
                    and _is_plausible(other, role)
                ):
                    evidence = other
                    break
        return evidence

    def _other_slots(self, role: str, layout: Layout) -> list[Slot]:
        candidate = self._caller.candidate
        fits = {
            "step": lambda value: 1e-5 <= value <= 10 and (isinstance(value, float) or value == 1),
            "cap": lambda value: 5 <= value < 1e12 and value == int(value),
            "tolerance": lambda value: 0 < value <= 0.1,
        }[role]
        names = [
            name
            for name, value in candidate.settings.items()
            if isinstance(value, int | float) and (fits(value) or means(name, role))
        ]
        literals = sorted(filter(fits, candidate.literals), reverse=role == "cap")
        slots = [Slot(name) for name in sorted(names, key=lambda name: not means(name, role))]
        slots += [
            Slot(f"{value:g}", literal=value)
            for value in literals
            if role != "step" or isinstance(value, float)
        ]
        return [slot for slot in slots if slot not in layout.roles]


def _weight(evidence: Evidence) -> float:
    """A bug spoils the evidence for every layout; the names and the script then keep the search sensible."""
    return evidence.score + _PRIOR_WEIGHT * evidence.layout.prior


def _with(evidence: Evidence, slot: Slot, role: str) -> Evidence:
    layout = evidence.layout
    overridden = {role: each for each in layout.slots(role) if each.is_argument}
    fixed = {each: value for each, value in layout.fixed.items() if each != slot}
    changed = replace(layout, roles=layout.roles | {slot: role}, fixed=fixed)
    return Evidence(evidence.caller, changed, evidence.probes, evidence.ignored | overridden)


def _is_plausible(evidence: Evidence, role: str) -> bool:
    """A constant may sway the run without being that setting."""
    if role == "step" and evidence.first_step is not None:
        ratio = np.hypot(*evidence.first_step) / evidence.probes.step
        return bool(np.isclose(ratio, [1.0, np.hypot(*evidence.slope)], rtol=0.3).any())
    return role != "cap" or len(evidence.longer.points) <= 12
