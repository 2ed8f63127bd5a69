"""Tries layouts on a function until one makes it respond to its start, step, tolerance and cap."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import islice

import numpy as np

from grader.binding.free.evidence import BEST_SCORE, Evidence
from grader.binding.free.layouts import FUNCTIONS, KNOBS, Guesser, Layout, Slot
from grader.binding.free.probes import Probes, is_along
from grader.binding.free.trace import unpacked
from grader.binding.free.trial import Caller
from grader.binding.free.vocabulary import means

_MOST_CONSIDERED, _ORDERS_OF_NUMBERS, _MOST_TIMEOUTS = 300, 7, 3
_PRIOR_WEIGHT = 0.4
_USUAL_VALUES: dict[str, Callable[[float], bool]] = {
    "step": lambda value: 1e-5 <= value <= 10 and (isinstance(value, float) or value == 1),
    "cap": lambda value: 5 <= value < 1e12 and value == int(value),
    "tolerance": lambda value: 0 < value <= 0.1,
}
# Of the start, and of the derivatives' answers.
_FORMS = (
    ("array", ""),
    ("column", ""),
    ("list", ""),
    ("matrix", ""),
    ("array", "array"),
    ("array", "matrix"),
    ("column", "column"),
    ("column", "matrix"),
    ("array", "symbolic"),
    ("row", ""),
    ("tuple", ""),
)


class Search:
    def __init__(self, caller: Caller, probes: Probes, guesser: Guesser, start_form: str) -> None:
        self._caller, self._probes = caller, probes
        self.guesser = guesser
        self._forms = sorted(_FORMS, key=lambda forms: forms != (start_form, ""))
        self.first: Evidence | None = None  # of the likeliest layout, to say why nothing worked

    def best(self, layouts: Iterable[Layout], patience: int) -> Evidence | None:
        best: Evidence | None = None
        tries: Counter[frozenset[tuple[Slot, str]]] = Counter()
        for layout in islice(layouts, _MOST_CONSIDERED):
            # Orders of the numbers must not crowd out other choices of the functions and the start.
            outline = frozenset((slot, role) for slot, role in layout.roles.items() if role not in KNOBS)
            if tries[outline] >= _ORDERS_OF_NUMBERS:
                continue
            if best and _weight(best) > BEST_SCORE + _PRIOR_WEIGHT * layout.prior:
                break
            tries[outline] += 1
            evidence = self._in_best_form(layout)
            if evidence.score and (best is None or evidence.is_clean or self._outdoes(evidence, best)):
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

    def _outdoes(self, evidence: Evidence, best: Evidence) -> bool:
        """The wrong function can tame a wrong method, so it takes an exact step to overrule the names."""
        is_credible = evidence.is_textbook or not self.guesser.is_far_fetched(evidence.layout)
        return is_credible and _weight(evidence) > _weight(best)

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
        fits = _USUAL_VALUES[role]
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
    overridden = (
        {role: first} if (first := next(iter(layout.slots(role)), None)) and first.is_argument else {}
    )
    fixed = {each: value for each, value in layout.fixed.items() if each != slot}
    changed = replace(layout, roles=layout.roles | {slot: role}, fixed=fixed)
    return Evidence(evidence.caller, changed, evidence.probes, evidence.ignored | overridden)


def _is_plausible(evidence: Evidence, role: str) -> bool:
    """A constant may sway the run without being that setting."""
    if role == "step" and evidence.first_step is not None:
        # A reduction factor can also set the first step, but not the first point that is tried.
        moves = unpacked(evidence.short.evaluated[0][:4]) - evidence.probes.start
        tried = next((move for move in moves if np.hypot(*move) > 1e-3), evidence.first_step)
        ratio = np.hypot(*tried) / evidence.probes.step
        return bool(np.isclose(ratio, [1.0, np.hypot(*evidence.slope)], rtol=0.3).any())
    return role != "cap" or len(evidence.longer.points) <= 12
