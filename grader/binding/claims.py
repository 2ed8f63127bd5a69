"""Weighs each function of a hand-in as an attempt at one task, by its public checks and its names."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, product

from grader.author.algorithm import Algorithm
from grader.author.roles import Interface, Probe, Role
from grader.binding.absence import names_it
from grader.binding.adapter import Adapter, Several
from grader.binding.appraisal import ByChecks, Referee, Verdict, verdict_of
from grader.binding.assignment import Bid
from grader.binding.candidates.helpers import own_field
from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.candidates.syntax import is_stub
from grader.binding.candidates.vocabulary import DRAWING, means, mentions, plain_name
from grader.binding.fits import PATIENCE, Fit, constant_result, fits_of, search_for
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.search import Search
from grader.binding.outputs.items import Items, is_plain

# What a claim's strength is made of.
_ALL_CHECKS, _TRAIT, _NAMED, _NAMED_FOR_ANOTHER, _DECLARED_NAME = 10.0, 3.0, 4.0, -4.0, 20.0
_PLAUSIBLE, _FOR_EACH_CHECK, _SHADOWED, _SWITCHED, _LATER = 1.0, 0.02, -0.3, -0.1, 0.001
_DEEP_PATIENCE, _DEEP_EXPANSIONS, _MOST_A_RESULT = 900, 40_000, 3


@dataclass
class Claims:
    """Of one task."""

    inventory: Inventory
    task_id: str
    algorithm: Algorithm
    function: str  # its name in the statement
    probe: Probe
    forbid: tuple[str, ...]
    referee: Referee
    rivals: list["Claims"] = field(default_factory=list)  # the lab's other tasks
    orders: dict[int, tuple[str, ...]] = field(default_factory=dict)  # by candidate, the roles that it takes
    searches: dict[int, Search] = field(default_factory=dict)
    _fits: dict[int, list[Fit]] = field(default_factory=dict)

    def is_named(self, candidate: Candidate) -> bool:
        return self.has_its_name(candidate) or names_it(self.algorithm, candidate.name)

    def is_named_for_a_rival(self, candidate: Candidate) -> bool:
        return any(rival.is_named(candidate) for rival in self.rivals)

    def has_its_name(self, candidate: Candidate) -> bool:
        return plain_name(candidate.name) == plain_name(self.function)

    @cached_property
    def written(self) -> list[Candidate]:
        return [
            each
            for each in reversed(self.inventory.candidates)
            if not is_stub(self.inventory.definition(each))
        ]

    @cached_property
    def namesakes(self) -> list[Candidate]:
        """A name's last definition is the one that the student's own run ends with."""
        named = [each for each in self.written if each.name == self.function]
        named = named or [each for each in self.written if self.has_its_name(each)]
        last = [each for each in named if not each.shadowed] or named
        return sorted((each for each in last if each.where == last[0].where), key=lambda each: each.index)

    def search(self, candidate: Candidate, result: Role | None = None) -> Search:
        interface = self.algorithm.interface
        appraiser = ByChecks(self.task_id, self.referee, self.forbid, result.name if result else "")
        search = search_for(self.inventory, candidate, _giving(interface, result), self.probe, appraiser)
        search.caller.whole = interface
        for rule in (role for role in interface.declared if role.kind == "rule"):
            passed = (each.example.target for each in candidate.parameters if each.example)
            orders = (self.orders.get(each, ()) for each in passed if each is not None)
            if order := next((each for each in orders if each and set(rule.takes) <= set(each)), None):
                search.caller.orders[rule.name] = order
        return search

    def fits(self, candidate: Candidate) -> list[Fit]:
        if candidate.index not in self._fits:
            search = self.searches[candidate.index] = self.search(candidate)
            fits = self._as_declared(search) or self._searched(search)
            self._fits[candidate.index] = fits or self._as_crashing(search)
            self.inventory.session.reset()
        return self._fits[candidate.index]

    def _searched(self, search: Search) -> list[Fit]:
        """Even with no call in the script, a loop may call a rule as the student's own is written."""
        fits = list(fits_of(search, search.guesser.layouts(), PATIENCE))
        first = fits[0].evidence if fits else search.first
        if first is None or verdict_of(first).share == 1:
            return fits
        borrowed = {
            rule.name: order
            for rule in self.algorithm.interface.declared
            if rule.kind == "rule" and first.layout.slots(rule.name) and rule.name not in search.caller.orders
            for order in self.orders.values()
            if set(rule.takes) <= set(order) and order[: len(rule.takes)] != rule.takes
        }
        if not borrowed:
            return fits
        other = self.search(search.caller.candidate)
        other.caller.orders |= borrowed
        again = list(fits_of(other, other.guesser.layouts(), PATIENCE))
        return again if again and verdict_of(again[0].evidence) > verdict_of(first) else fits

    def deepen(self, candidate: Candidate) -> None:
        """Where no name says anything, many more orders may be needed."""
        search = self.search(candidate)
        if len(search.guesser.arguments) > 3 and not any(
            verdict_of(fit.evidence).works for fit in self.fits(candidate)
        ):
            layouts = search.guesser.layouts(_DEEP_EXPANSIONS)
            first = self.searches[candidate.index].first
            if first and not search.guesser.is_named(first.layout):
                found = [
                    fit for fit in fits_of(search, layouts, _DEEP_PATIENCE) if verdict_of(fit.evidence).works
                ]
                self._fits[candidate.index] = found or self._fits[candidate.index]

    def _as_declared(self, search: Search) -> list[Fit]:
        """The statement's name and parameters need no search, and no hearing."""
        candidate, declared = search.caller.candidate, self.algorithm.interface.declared
        names = [each.name for each in candidate.named_parameters]
        if not self.has_its_name(candidate) or names != [role.declared_name for role in declared]:
            return []
        evidence = Evidence(search.caller, search.guesser.declared_layout())
        search.first = evidence
        if self.successors:
            return []
        if not evidence.short.failure and not evidence.short.returned.library:
            results = self.algorithm.interface.results
            is_formula = not self.algorithm.interface.is_iteration
            if is_formula and not is_plain(evidence.short, results, self.inventory.definition(candidate)):
                return []
            if not Adapter(evidence).gives_plain_result or search.caller.orders:
                return []
        elif any(each.passed and each.passed.form == "column" for each in candidate.parameters):
            return []
        return [Fit(evidence, forfeit=constant_result(evidence))]

    def _as_crashing(self, search: Search) -> list[Fit]:
        """A function that fails however it is called is marked only if there is no doubt how to call it."""
        candidate, first = search.caller.candidate, search.first
        is_namesake = self.has_its_name(candidate)
        if is_namesake and first and first.layout.is_declared and candidate.own_call != "worked":
            return [Fit(first)]
        is_sure = first and search.guesser.is_named(first.layout) and candidate.own_call != "worked"
        if not first or not is_sure or isinstance(first.short.returned.value, list | dict):
            return []  # the answer may be among those items, in a form that we cannot read
        return [Fit(first)] if first.layout.is_declared or self.is_named(candidate) else []

    @cached_property
    def candidates(self) -> list[Candidate]:
        """Those named for it come first."""
        free = (each for each in self._free if not self._is_named_otherwise(each))
        return sorted(free, key=lambda each: (not self.is_named(each), each.shadowed, len(each.reaches)))

    @cached_property
    def _free(self) -> list[Candidate]:
        """None that has another task's own name, unless it has options."""
        taken = {each.index for rival in self.rivals for each in rival.namesakes}
        return [
            each
            for each in self.written
            if (each.index not in taken or _has_options(each)) and (each.parameters or each.settings)
        ]

    def _is_named_otherwise(self, candidate: Candidate) -> bool:
        is_other = mentions(candidate.name, self.algorithm.unless)
        return is_other and not self.is_named(candidate) and not _has_options(candidate)

    def _despite_their_names(self) -> Iterator[Bid]:
        """Only clear behaviour overrules a name. One loop's known mistake is often another whole method."""
        for candidate in filter(self._is_named_otherwise, self._free):
            is_study = candidate.names & DRAWING
            for fit in () if is_study or self._is_anothers(candidate) else self.fits(candidate):
                is_known = (
                    verdict_of(fit.evidence).is_known_mistake and not self.algorithm.interface.is_iteration
                )
                if (claim := self._claim(fit)) and (claim.is_sure or is_known):
                    yield claim

    @cached_property
    def successors(self) -> list[Candidate]:
        """Those that may be the function written again, after a draft with the statement's name."""
        draft = self.namesakes[0]
        return [
            each
            for each in self.candidates
            if each.index > draft.index
            and draft.index not in each.reaches
            and not self.is_named_for_a_rival(each)
            and (self.is_named(each) or len(each.parameters) == len(draft.parameters))
        ]

    def claims(self) -> list[Bid]:
        found = [claim for each in self.namesakes for fit in self.fits(each) if (claim := self._claim(fit))]
        if found and found[0].is_sure:
            return found
        if found and found[0].fit.evidence.layout.is_declared:
            later = (self._claim(fit) for each in self.successors for fit in self.fits(each))
            return [each for each in later if each and each.is_sure] or found
        for candidate in (each for each in self.candidates if each not in self.namesakes):
            working = [each for each in found if verdict_of(each.fit.evidence).works]
            if not self.is_named(candidate) and any(self._is_final(each, candidate) for each in working):
                continue
            named = (each.fit.candidate for each in found if self.is_named(each.fit.candidate))
            is_helper = any(candidate.index in each.reaches for each in named)
            if not self.is_named(candidate) and (is_helper or (working and self._is_anothers(candidate))):
                continue
            found += [claim for fit in self.fits(candidate) if (claim := self._claim(fit))]
        if not any(
            verdict_of(each.fit.evidence).works or self.is_named(each.fit.candidate) for each in found
        ):
            found += islice(self._despite_their_names(), 1)
        if self.algorithm.interface.separable and not any(each.is_sure for each in found):
            found += islice(self._separate(), 1)
        last_sure = max((each.fit.candidate.index for each in found if each.is_sure), default=-1)
        return [each for each in found if each.is_sure or not self._is_draft(each, last_sure)]

    def _is_final(self, claim: Bid, other: Candidate) -> bool:
        candidate = claim.fit.candidate
        return self.is_named(candidate) and (claim.is_sure or candidate.index > other.index)

    def _is_draft(self, claim: Bid, last_sure: int) -> bool:
        """Its name no longer speaks for it once a right function, which is no other task's, follows it."""
        if claim.fit.candidate.index >= last_sure or not self.is_named(claim.fit.candidate):
            return False
        successor = self.inventory.candidates[last_sure]
        is_anothers = self.is_named_for_a_rival(successor)
        return not is_anothers and claim.fit.candidate.index not in successor.reaches

    def _is_anothers(self, candidate: Candidate) -> bool:
        return self.is_named_for_a_rival(candidate) and not _has_options(candidate)

    def _claim(self, fit: Fit) -> Bid | None:
        candidate, verdict = fit.candidate, verdict_of(fit.evidence)
        is_named = self.is_named(candidate)
        # Code that is fed with its own data, or in a strange form, can pass a few checks by luck.
        guesser, layout = self.searches[candidate.index].guesser, fit.evidence.layout
        is_lucky = not is_named and (
            any("own" in each for each in layout.fixed.values()) or guesser.is_forced(layout)
        )
        is_enough = verdict.share == 1 if is_lucky else verdict.share > 0 if is_named else verdict.works
        is_shown = verdict.is_known_mistake or is_enough
        if not is_shown and not self._is_plausible(fit):
            return None
        is_another = not is_named and self.is_named_for_a_rival(candidate)
        if is_another and not verdict.works and not fit.evidence.layout.switch:
            return None
        trait = self.algorithm.is_set_apart
        shows = (
            self.referee.holds(self.task_id, Adapter(fit.evidence), trait)
            if trait and verdict.share
            else None
        )
        strength = (
            _strength(verdict)
            + _DECLARED_NAME
            * (candidate in self.namesakes and (verdict.works or fit.evidence.layout.is_declared))
            + _NAMED * is_named
            + _NAMED_FOR_ANOTHER * (is_another and not fit.evidence.layout.switch)
            + _TRAIT * (0 if shows is None else 1 if shows else -1)
            + _SHADOWED * candidate.shadowed
            + _SWITCHED * bool(fit.evidence.layout.switch)
            + _LATER * candidate.index
        )
        return Bid(fit, strength, verdict.share == 1 and shows is not False) if strength > 0 else None

    def _is_plausible(self, fit: Fit) -> bool:
        """For a function that passes nothing: is it surely an attempt, and surely called as it should be?"""
        candidate, layout = fit.candidate, fit.evidence.layout
        guesser, items = self.searches[candidate.index].guesser, fit.evidence.items
        is_read = items is None or items.is_plain or not items.is_printed
        if (
            Adapter(fit.evidence).lacking
            - Adapter(fit.evidence).own_rules
            - {"cap", "tolerance"}
            - self._optional
            or not is_read
        ):
            return False
        if layout.switch and names_it(self.algorithm, str(layout.fixed[layout.switch].get("value"))):
            return True
        if self.is_named(candidate):
            return layout.is_declared or guesser.is_named(layout) or fit.forfeit is not None
        if (
            means(candidate.name, "helper")
            or "tolerance" in Adapter(fit.evidence).lacking - self._optional
            or candidate.names & DRAWING
            or (own_field(self.inventory, candidate) and len(layout.sources) < 2)
        ):
            return False
        is_helper = any(candidate.index in each.reaches for each in self.inventory.candidates)
        return (guesser.is_named(layout) and len(layout.sources) > 1) or (
            layout.is_declared and not is_helper
        )

    @cached_property
    def _optional(self) -> set[str]:
        return {role.name for role in self.algorithm.interface.takes if role.optional}

    def _separate(self) -> Iterator[Bid]:
        """One function for each result."""
        options = [
            list(islice(self._giving(result), _MOST_A_RESULT)) for result in self.algorithm.interface.results
        ]
        heard = [
            (self.referee.verdict(self.task_id, Several([Adapter(each) for each in choice])), choice)
            for choice in product(*options)
            if len({each.candidate.where for each in choice}) == len(choice)
        ]
        for verdict, (first, *others) in sorted(heard, key=lambda each: each[0], reverse=True):
            if verdict.works or (
                verdict.share and all(self.is_named(each.candidate) for each in (first, *others))
            ):
                first.notes["verdict"] = verdict
                yield Bid(Fit(first, others=tuple(others)), _strength(verdict) + _NAMED, verdict.share == 1)

    def _giving(self, result: Role) -> list[Evidence]:
        searches = [
            self.search(each, result) for each in self.candidates if not each.loops or not each.reaches
        ]
        found = [
            (each, search)
            for search in searches
            if (each := search.best(search.guesser.layouts(), PATIENCE // 3))
        ]
        found.sort(
            key=lambda pair: (
                mentions(pair[0].candidate.name, result.words),
                pair[1].appraiser.score(pair[0]),
                pair[0].layout.prior,
            ),
            reverse=True,
        )
        return [each for each, _ in found if each.items and each.items != Items({})]


def _strength(verdict: Verdict) -> float:
    return _PLAUSIBLE + _ALL_CHECKS * verdict.merit + _FOR_EACH_CHECK * verdict.weight


def _has_options(candidate: Candidate) -> bool:
    examples = (
        each.default or each.passed for each in candidate.parameters if not means(each.name, "display")
    )
    return any(each and each.kind in ("none", "flag", "word") for each in examples)


def _giving(interface: Interface, result: Role | None) -> Interface:
    """A function for one result alone may do without any one argument."""
    if result is None:
        return interface
    return replace(
        interface, takes=tuple(role.but(optional=True) for role in interface.takes), gives=(result,)
    )
