"""Tries layouts on a function until one makes it run, and respond to all that it is given."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from grader.author.roles import CAP, TOLERANCE, Probe, Role
from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.guessing import Guesser
from grader.binding.inputs.slots import Layout, Slot, Source
from grader.binding.inputs.trial import Caller

_ORDERS_OF_NUMBERS, _MOST_TIMEOUTS, _MOST_OTHER_SLOTS = 7, 3, 6
_PRIOR_WEIGHT = 0.4
# Of a vector, and of a field's answer. np.matrix changes what `*` means, so only their call brings it.
_FORMS = (("array", ""), ("column", ""), ("list", ""))
_PROBLEM_FORMS = (("array", "array"), ("column", "column"), ("array", "symbolic"), ("row", ""), ("tuple", ""))


class Appraiser(ABC):
    """Says how well a function, called in one way, does an interface's job."""

    ceiling = 12.0  # of `score`
    forbid: tuple[str, ...] = ()  # library routines that would do the job

    @abstractmethod
    def score(self, evidence: Evidence) -> float:
        """0 if the layout does not even reach it."""

    @abstractmethod
    def is_clean(self, evidence: Evidence) -> bool:
        """Whether no other layout need be tried."""

    def settled(self, evidence: Evidence, search: "Search") -> Evidence:
        """The layout, with whatever its first runs show that it needs."""
        return evidence

    def is_hopeless(self, layout: Layout, best: Evidence, guesser: Guesser) -> bool:
        """Whether it could not outdo `best`, whatever its runs showed."""
        return False

    def may_outdo(self, evidence: Evidence, best: Evidence, guesser: Guesser) -> bool:
        return True

    def is_setting(self, evidence: Evidence, before: Evidence, role: str) -> bool:
        """A constant may sway the run without being that setting."""
        return self.score(evidence) > self.score(before)

    def needs(self, evidence: Evidence, role: str) -> bool:
        return True

    def is_worth_trying(self, inventory: Inventory, candidate: Candidate, probe: Probe) -> bool:
        return True

    def label(self, evidence: Evidence) -> str | None:
        """Which of the interface's algorithms it behaves as; None if it is none."""
        return ""

    def forfeit(self, evidence: Evidence, is_bound: bool) -> bool:
        """Whether the library routine that it calls does its work."""
        return True


class Search:
    def __init__(
        self, caller: Caller, guesser: Guesser, appraiser: Appraiser, usual_form: str = "array"
    ) -> None:
        self.caller, self.guesser, self.appraiser = caller, guesser, appraiser
        own = [
            each.passed.form
            for each in caller.candidate.parameters
            if each.passed and each.passed.lengths[1:] == ()
        ]
        forms = [*_FORMS, *(_PROBLEM_FORMS if caller.probe.problem else ())]
        forms += [("matrix", "")] if "matrix" in (*own, usual_form) else []
        first = next((form for form in ("matrix", "column") if form in own), usual_form)
        self._forms = sorted(forms, key=lambda each: each != (first, ""))
        self.first: Evidence | None = None  # of the likeliest layout, to say why nothing worked

    def best(self, layouts: Iterable[Layout], patience: int) -> Evidence | None:
        appraiser, roles = self.appraiser, self.caller.interface.roles
        best: Evidence | None = None
        tries: Counter[frozenset[tuple[Slot, Source]]] = Counter()
        for layout in islice(layouts, 10 * patience):
            # Orders of the numbers must not crowd out other choices of the functions and the arrays.
            outline = frozenset(
                each for each in layout.sources.items() if roles[each[1].parts[0].role].kind != "number"
            )
            if tries[outline] >= max(_ORDERS_OF_NUMBERS, patience // 4):
                continue
            if (
                best
                and tries.total() > 3
                and self._weight(best) > appraiser.ceiling + _PRIOR_WEIGHT * layout.prior
            ):
                break
            if best and appraiser.is_hopeless(layout, best, self.guesser):
                continue
            tries[outline] += 1
            evidence = self._in_best_form(layout)
            if appraiser.score(evidence) and (best is None or self._outdoes(evidence, best)):
                best = evidence
            is_found = best is evidence and appraiser.is_clean(evidence)
            if is_found or tries.total() >= patience or self.caller.asker.timeouts >= _MOST_TIMEOUTS:
                break
        if best is not None:
            best = self.with_other_settings(best)
            best.ignored = self.guesser.unread(best.layout) | best.ignored
        return best

    def _weight(self, evidence: Evidence) -> float:
        """A bug spoils the evidence for every layout; the names and the script then guide the search."""
        return self.appraiser.score(evidence) + _PRIOR_WEIGHT * evidence.layout.prior

    def _outdoes(self, evidence: Evidence, best: Evidence) -> bool:
        is_better = self.appraiser.is_clean(evidence) or self._weight(evidence) > self._weight(best)
        return is_better and self.appraiser.may_outdo(evidence, best, self.guesser)

    def _in_best_form(self, layout: Layout) -> Evidence:
        tried = []
        has_fields = any(
            self.caller.interface.roles[name].kind == "field" and layout.slots(name) for name in layout.roles
        )
        for form, answer_form in list(self._forms):
            if answer_form and not has_fields:
                continue
            evidence = Evidence(self.caller, replace(layout, form=form, answer_form=answer_form))
            self.first = self.first or evidence
            tried.append(evidence)
            failure = evidence.short.failure
            # Another form must not excuse a solver that runs on the student's own and goes wrong.
            if not failure or failure.kind != "exception" or len(evidence.short.points) > 1:
                evidence = self.appraiser.settled(evidence, self)
                if self.appraiser.score(evidence) > 1:
                    self._forms = [(form, answer_form)]
                if self.appraiser.score(evidence) or self.caller.probe.problem:
                    return evidence
        return tried[0]

    def with_other_settings(self, evidence: Evidence) -> Evidence:
        """Reaches, through a global or a literal, each number that no argument controls."""
        for role in self.caller.interface.declared:
            if role.kind == "number" and role.name in evidence.probe.others and not evidence.obeys(role.name):
                slots = (
                    self._other_slots(role, evidence.layout)
                    if self.appraiser.needs(evidence, role.name)
                    else ()
                )
                others = (_with(evidence, slot, role.name) for slot in islice(slots, _MOST_OTHER_SLOTS))
                obeyed = (each for each in others if not each.short.failure and each.obeys(role.name))
                evidence = next(
                    (each for each in obeyed if self.appraiser.is_setting(each, evidence, role.name)),
                    evidence,
                )
        return evidence

    def _other_slots(self, role: Role, layout: Layout) -> Iterator[Slot]:
        def rank(slot: Slot) -> tuple[bool, bool, bool, float]:
            clues = self.guesser.clues(slot)
            is_loose = slot.place == "literal" and slot.line is None
            largest_first = -(slot.literal or 0) if is_loose and role.use == "counted" else 0
            return not clues.names(role), is_loose, slot.place == "literal", largest_first

        unused = (slot for slot in self.guesser.arguments if slot not in layout.sources)
        if role.name in (CAP, TOLERANCE) and any(self._stands_for(slot, role) for slot in unused):
            return
        taken = {slot.literal for slot in layout.sources if slot.line is None}
        for slot in sorted([*self.guesser.globals, *self.guesser.literals], key=rank):
            clues = self.guesser.clues(slot)
            value = clues.example.value if clues.example and clues.example.kind == "number" else None
            if not isinstance(value, int | float) or slot in layout.sources or (slot.literal or "") in taken:
                continue
            is_loose_integer = slot.place == "literal" and slot.line is None and isinstance(value, int)
            is_possible = role.is_possible(value) and not (is_loose_integer and role.use != "counted")
            if is_possible or (clues.names(role) and value):
                yield slot

    def _stands_for(self, slot: Slot, role: Role) -> bool:
        clues = self.guesser.clues(slot)
        return not self.caller.probe.problem and clues.names(role) and bool(clues.use.ways)


def _with(evidence: Evidence, slot: Slot, role: str) -> Evidence:
    layout = evidence.layout
    overridden = {role: slots[0]} if (slots := layout.slots(role)) and slots[0].is_argument else {}
    fixed = {each: value for each, value in layout.fixed.items() if each != slot}
    other = evidence.under(sources=layout.sources | {slot: Source.of(role)}, fixed=fixed, is_declared=False)
    other.ignored = evidence.ignored | overridden
    return other
