"""Gives each task of a lab the student's function that attempts it, or says why there is none."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

from grader.author.algorithm import Algorithm, ProblemFormula
from grader.author.case import Case
from grader.author.roles import CALLABLE_KINDS, TOLERANCE
from grader.author.solver import Callee, Solver
from grader.binding.absence import code_of, names_it, why_not
from grader.binding.adapter import Adapter, Several
from grader.binding.appraisal import Referee, verdict_of
from grader.binding.assignment import Bid, assign, clash
from grader.binding.candidates.formulas import formulas_of
from grader.binding.candidates.helpers import own_field
from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.candidates.suspects import moves_in_a_loop
from grader.binding.candidates.vocabulary import DRAWING, means, mentions
from grader.binding.claims import Claims
from grader.binding.fits import PATIENCE, Fit, fits_of, reached_by, search_for, survey, why_uncallable
from grader.binding.formula_finder import ProblemFinder
from grader.binding.given import GivenBinding
from grader.binding.inputs.search import Search
from grader.binding.instructed import instructed_layouts, read_as_instructed
from grader.binding.outcome import Bound, Inside, Unbound
from grader.binding.wording import joined, understood

_MOST_RIVALS = 4


class Wanted(NamedTuple):
    """One task."""

    algorithm: Algorithm
    function: str = ""
    forbid: tuple[str, ...] = ()
    solution: Callee | None = None


@dataclass
class Binder:
    inventory: Inventory
    tasks: Mapping[str, Wanted]
    parameters: Mapping[str, Any]
    referee: Referee | None = None  # for the tasks whose interface has no appraiser

    def find(self, task_id: str, given: GivenBinding | None) -> list[Bound] | Unbound | Inside:
        """Rivals, the likeliest first. Only public cases are used."""
        algorithm = self.tasks[task_id].algorithm
        if isinstance(algorithm, ProblemFormula):
            probe = algorithm.interface.probe_for(self.parameters)
            return ProblemFinder(algorithm.order, probe).find(self.inventory, given)
        if given and (given.function or given.arguments or given.returns):
            return self._as_instructed(task_id, given)
        if fits := self._attempts(task_id):
            if rival := fits[0].evidence.notes.get("rival"):
                reason = self.inventory.messages.say("two-readings", name=rival.candidate.name)
                return Unbound("needs_review", reason, rival.candidate.where)
            return [self._bound(task_id, fit) for fit in fits[:_MOST_RIVALS]]
        return self._why_not(task_id)

    def _attempts(self, task_id: str) -> list[Fit]:
        algorithm = self.tasks[task_id].algorithm
        if algorithm.attempts and algorithm.interface.appraiser:
            probe = algorithm.interface.probe_for(self.parameters)
            return algorithm.attempts(
                survey(self.inventory, algorithm.interface, probe, algorithm.interface.appraiser).fits
            )
        own = self._claims[task_id]
        if (
            len(own.namesakes) == 1
            and not own.successors
            and (fits := own.fits(own.namesakes[0]))
            and Adapter(fits[0].evidence).is_declared
        ):
            return fits[:1]
        chosen = self._chosen.get(task_id)
        if chosen is None or (
            not verdict_of(chosen.fit.evidence).share
            and not own.is_named(chosen.fit.candidate)
            and self._host(task_id)
        ):
            return []
        return [chosen.fit]

    @cached_property
    def _claims(self) -> dict[str, Claims]:
        claims, orders = {}, dict[int, tuple[str, ...]]()
        for task_id, (algorithm, function, forbid, _) in self.tasks.items():
            if (
                self.referee
                and not algorithm.interface.appraiser
                and not isinstance(algorithm, ProblemFormula)
            ):
                probe = algorithm.interface.probe_for(self.parameters)
                claims[task_id] = Claims(
                    self.inventory, task_id, algorithm, function, probe, forbid, self.referee, [], orders
                )
        for each in claims.values():
            each.rivals += [other for other in claims.values() if other is not each]
        return claims

    @cached_property
    def _found(self) -> dict[str, list[Bid]]:
        """The parts come first, since they show in which order a loop passes them their arguments."""
        found = {}
        for own in sorted(
            self._claims.values(),
            key=lambda each: any(role.kind == "rule" for role in each.algorithm.interface.takes),
        ):
            found[own.task_id] = own.claims()
            for claim in found[own.task_id]:
                layout = claim.fit.evidence.layout
                if verdict_of(claim.fit.evidence).works and not layout.is_declared:
                    arguments = (
                        own.searches[claim.fit.candidate.index].guesser.arguments
                        if not claim.fit.others
                        else []
                    )
                    roles = (
                        layout.sources[slot].role if slot in layout.sources else "" for slot in arguments
                    )
                    own.orders[claim.fit.candidate.index] = tuple(roles)
        return {task_id: found[task_id] for task_id in self._claims}

    @cached_property
    def _chosen(self) -> dict[str, Bid]:
        chosen = assign(self._without_drafts(self._found))
        for task_id, own in self._claims.items():
            if task_id not in chosen or not (
                verdict_of(chosen[task_id].fit.evidence).works
                or chosen[task_id].fit.evidence.layout.is_declared
            ):
                others = [claim.fit for key, claim in chosen.items() if key != task_id]
                helpers = chosen[task_id].fit.candidate.reaches if task_id in chosen else ()
                leftovers = (each.caller.candidate for each in self._leftovers(task_id, others))
                if unexplained := [each for each in leftovers if each.index not in helpers][:2]:
                    for candidate in unexplained:
                        own.deepen(candidate)
                    self._found[task_id] = own.claims()
                    chosen = assign(self._without_drafts(self._found))
        return chosen

    def _without_drafts(self, found: dict[str, list[Bid]]) -> dict[str, list[Bid]]:
        """A function that is right for one task is no failed attempt at another, save by a known mistake."""

        def is_elsewhere(task_id: str, claim: Bid) -> bool:
            own, candidate = self._claims[task_id], claim.fit.candidate
            if claim.is_sure or own.is_named(candidate):
                return False
            sure = [
                other.fit
                for key, claims in found.items()
                if key != task_id
                for other in claims
                if other.is_sure
            ]
            is_right_elsewhere = any(clash(claim.fit, fit) for fit in sure)
            is_known = verdict_of(claim.fit.evidence).is_known_mistake and not candidate.shadowed
            wraps = (
                any(fit.candidate.index in candidate.reaches for fit in sure)
                and not verdict_of(claim.fit.evidence).works
            )
            return (is_right_elsewhere and not is_known) or (
                wraps and bool(candidate.names & (DRAWING | {"print"}))
            )

        return {
            key: [each for each in claims if not is_elsewhere(key, each)] for key, claims in found.items()
        }

    def _leftovers(self, task_id: str, bound: list[Fit]) -> list[Search]:
        """The functions that nothing explains, and that could be an attempt at this task."""
        own = self._claims[task_id]
        sure = [
            claim.fit
            for key, claims in self._found.items()
            if key != task_id
            for claim in claims
            if claim.is_sure
        ]
        explained = {each.where for each in reached_by(self.inventory, [*bound, *sure])}
        taken = {fit.candidate.where for fit in (*bound, *sure)}
        methods = {fit.candidate.index for fit in (*bound, *sure)}

        def may_attempt(candidate: Candidate) -> bool:
            if own.is_named(candidate):
                return candidate.where not in taken
            is_study = candidate.names & DRAWING or (
                methods & set(candidate.reaches) and not moves_in_a_loop(self._own_code(candidate))
            )
            is_plain = (
                means(candidate.name, "helper")
                or means(candidate.name, "comparison")
                or own.is_named_for_a_rival(candidate)
            )
            if (
                candidate.where in explained
                or is_study
                or is_plain
                or mentions(candidate.name, own.algorithm.unless)
            ):
                return False
            search = own.searches[candidate.index]
            if search.first is None or search.guesser.is_foreign(search.first.layout):
                return False
            interface = own.algorithm.interface
            is_search = TOLERANCE in interface.roles and any(
                role.kind in CALLABLE_KINDS for role in interface.declared
            )
            if search.guesser.is_forced(search.first.layout) or (is_search and not candidate.loops):
                return False
            if own.algorithm.interface.is_iteration:
                return moves_in_a_loop(code_of(self.inventory, candidate))
            if search.first.layout.fixed and not search.first.short.failure and search.first.items is None:
                return False  # it needs other data, and gives another kind of result
            return own_field(self.inventory, candidate) is None or len(candidate.parameters) > 1

        candidates = [each for each in own.written if own.is_named(each) or each.index in own.searches]
        return [own.searches.get(each.index) or own.search(each) for each in candidates if may_attempt(each)]

    def _own_code(self, candidate: Candidate) -> str:
        return code_of(self.inventory, candidate).partition("\ndef ")[0]

    def _host(self, task_id: str) -> str | None:
        """The task within whose loop this one may be written."""
        if not (inside := self.tasks[task_id].algorithm.inside):
            return None
        for key, wanted in self.tasks.items():
            claim = self._chosen.get(key) if wanted.algorithm.id == inside[0] else None
            if (
                claim
                and not claim.fit.others
                and (not inside[1] or inside[1] in Adapter(claim.fit.evidence).own_rules)
            ):
                return key
        return None

    def _why_not(self, task_id: str) -> Unbound | Inside:
        algorithm, function, *_ = self.tasks[task_id]
        if algorithm.interface.appraiser:
            return self._why_no_method(task_id)
        bound = [claim.fit for key, claim in self._chosen.items() if key != task_id]
        sure = [claim.fit for claims in self._found.values() for claim in claims if claim.is_sure]
        leftovers = self._leftovers(task_id, bound)
        reason = why_not(
            self.inventory, algorithm, function, leftovers, reached_by(self.inventory, [*bound, *sure])
        )
        host = self._host(task_id)
        if (
            host is None
            or function in self.inventory.stubs()
            or any(self._claims[task_id].is_named(each.caller.candidate) for each in leftovers)
        ):
            return reason
        where = self._chosen[host].fit.candidate.where
        variants = [
            claim.fit for claim in self._found[host] if claim.fit.candidate.where == where or claim.is_sure
        ]
        return Inside(host, [self._bound(host, fit) for fit in variants], reason)

    def _why_no_method(self, task_id: str) -> Unbound:
        algorithm, inventory = self.tasks[task_id].algorithm, self.inventory
        interface, probe = algorithm.interface, algorithm.interface.probe_for(self.parameters)
        assert interface.appraiser is not None
        assert probe.problem is not None
        found = survey(inventory, interface, probe, interface.appraiser)
        methods = {fit.candidate.index for fit in found.fits}

        def may_attempt(candidate: Candidate) -> bool:
            code = code_of(inventory, candidate)
            is_helper = any(
                candidate.index in each.reaches and not each.names & DRAWING for each in inventory.candidates
            )
            is_loose = moves_in_a_loop(code) and not is_helper and not methods & set(candidate.reaches)
            assert algorithm.looks_like is not None
            return (
                candidate.loops
                and (names_it(algorithm, candidate.name) or is_loose)
                and algorithm.looks_like(candidate.name, code)
            )

        leftovers = [each for each in found.unfit if may_attempt(each.caller.candidate)]
        formulas = [each.candidate for each in formulas_of(inventory, probe.problem, len(probe.minimum))]
        explained = [
            *reached_by(inventory, found.fits),
            *formulas,
            *(each for one in formulas for each in inventory.reached(one)),
        ]
        reason = why_not(inventory, algorithm, "", leftovers, explained)
        chained = (
            algorithm.in_script(inventory, found.fits)
            if algorithm.in_script and reason.outcome == "missing"
            else None
        )
        return (
            Unbound("needs_review", inventory.messages.say("chained-in-script"), chained)
            if chained
            else reason
        )

    def _as_instructed(self, task_id: str, given: GivenBinding) -> list[Bound] | Unbound:
        say, algorithm = self.inventory.messages.say, self.tasks[task_id].algorithm
        named = [each for each in self.inventory.candidates if each.name == given.function]
        last = [each for each in named if each.where == named[-1].where]
        if not given.function:
            last = [fit.candidate for fit in self._attempts(task_id)] or self._named(task_id)
        if not last:
            return Unbound("needs_review", say("given-function-absent", name=given.function or "?"))
        candidate, interface = last[0], algorithm.interface
        if interface.appraiser:
            search = search_for(
                self.inventory,
                candidate,
                interface,
                interface.probe_for(self.parameters),
                interface.appraiser,
            )
        else:
            search = self._claims[task_id].search(candidate)
        if (layouts := instructed_layouts(search.guesser, given)) is None:
            reason = say("given-arguments-differ", name=candidate.name, count=len(search.guesser.arguments))
            return Unbound("needs_review", reason, candidate.where)
        fits = list(fits_of(search, layouts, PATIENCE))
        if not interface.appraiser:
            fits.sort(key=lambda fit: verdict_of(fit.evidence), reverse=True)
            fits = fits or [Fit(each) for each in [search.first] if each]
        fits = [*(algorithm.attempts(fits) if algorithm.attempts else ()), *fits]
        if not fits:
            return why_uncallable(search)
        if given.returns:
            read_as_instructed(fits[0].evidence, given)
        return [self._bound(task_id, fits[0], instructed=True)]

    def _named(self, task_id: str) -> list[Candidate]:
        own = self._claims.get(task_id)
        return [each for each in own.written if own.is_named(each)] if own else []

    def _bound(self, task_id: str, fit: Fit, instructed: bool = False) -> Bound:
        evidence, solution = (fit.evidence, *fit.others), self.tasks[task_id].solution
        words = joined([understood(each, self.inventory.messages, instructed) for each in evidence], " ")
        if make := fit.evidence.caller.interface.solver:
            return Bound(
                fit.candidate,
                words,
                partial(make, fit.evidence),
                fit.forfeit,
                evidence=evidence,
                is_instructed=instructed,
            )
        adapters = [Adapter(each) for each in evidence]
        callee = Several(adapters) if fit.others else adapters[0]

        def solver(case: Case) -> Solver:
            assert solution is not None
            return Solver(callee, solution, case)

        return Bound(
            fit.candidate,
            words,
            solver,
            fit.forfeit,
            evidence=evidence,
            is_declared=callee.is_declared,
            own_rules=frozenset(adapters[0].own_rules),
            way=None if fit.others or instructed else adapters[0].way,
            is_instructed=instructed,
        )
