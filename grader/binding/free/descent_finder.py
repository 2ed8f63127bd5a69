"""Gives a task the descent methods that attempt it, or says why there is none."""

from dataclasses import dataclass

from grader.binding.free import suspects
from grader.binding.free.attribution import attempts_at
from grader.binding.free.formulas import formulas_of
from grader.binding.free.instructed import instructed_layouts, instructed_reader
from grader.binding.free.methods import PATIENCE, Method, findings_of, methods_of, search_for, why_uncallable
from grader.binding.free.probes import Kind, Probes
from grader.binding.free.solver import FreeSolver
from grader.binding.free.vocabulary import kind_named
from grader.binding.free.wording import understood
from grader.binding.given import GivenBinding
from grader.binding.inventory import Inventory
from grader.binding.outcome import Bound, Unbound

_MOST_RIVALS = 4


@dataclass(frozen=True)
class DescentFinder:
    kind: Kind
    probes: Probes

    def find(self, inventory: Inventory, given: GivenBinding | None) -> list[Bound] | Unbound:
        if given and (given.function or given.arguments or given.returns):
            return self._as_instructed(inventory, given)
        methods = self._attempts(inventory)
        if not methods:
            return self._why_not(inventory)
        return [_bound(inventory, method) for method in methods[:_MOST_RIVALS]]

    def _attempts(self, inventory: Inventory) -> list[Method]:
        methods = attempts_at(self.kind, findings_of(inventory, self.probes).methods)
        return sorted(methods, key=Method.rank, reverse=True)

    def _as_instructed(self, inventory: Inventory, given: GivenBinding) -> list[Bound] | Unbound:
        say = inventory.messages.say
        named = [each for each in inventory.candidates if each.name == given.function]
        candidates = (
            named[-1:] if given.function else [method.candidate for method in self._attempts(inventory)[:1]]
        )
        if not candidates:
            return Unbound("needs_review", say("given-function-absent", name=given.function or "?"))
        candidate = candidates[0]
        search = search_for(inventory, candidate, self.probes)
        layouts = instructed_layouts(search.guesser, given)
        if layouts is None:
            reason = say("given-arguments-differ", name=candidate.name, count=len(search.guesser.arguments))
            return Unbound("needs_review", reason, candidate.where)
        methods = sorted(
            methods_of(inventory, search, layouts, PATIENCE), key=lambda method: method.kind != self.kind
        )
        if not methods:
            return why_uncallable(inventory, candidate, search)
        if given.returns:
            methods[0].evidence.reader = instructed_reader(methods[0].evidence, given)
        return [_bound(inventory, methods[0], instructed=True)]

    def _why_not(self, inventory: Inventory) -> Unbound:
        say, findings = inventory.messages.say, findings_of(inventory, self.probes)
        for kind, unbound in reversed(findings.uncallable):
            if kind == self.kind:
                return unbound
        for kind, name, error, where in suspects.unparsed_work(inventory):
            if kind == self.kind:
                return Unbound("needs_review", say("does-not-parse", name=name or "…", error=error), where)
        explained = [
            *(method.candidate for method in findings.methods),
            *(each.candidate for each in formulas_of(inventory, self.probes)),
        ]
        places = {
            each.where for candidate in explained for each in (candidate, *inventory.reached(candidate))
        }
        for kind, where in suspects.loose_loops(inventory, places):
            if kind == self.kind:
                return Unbound("needs_review", say("loop-outside-function"), where)
        if self.kind == "hybrid":
            names = {
                kind: {each.candidate.name for each in findings.methods if each.kind == kind}
                for kind in ("fixed", "adaptive", "newton")
            }
            if chained := suspects.chained_calls(
                inventory, names["fixed"] | names["adaptive"], names["newton"]
            ):
                return Unbound("needs_review", say("hybrid-in-script"), chained)
        stubs = (name for name in inventory.stubs() if kind_named(name) == self.kind)
        stub = next(stubs, None)
        return Unbound("missing", say("no-such-function", name=stub) if stub else say("no-such-method"))


def _bound(inventory: Inventory, method: Method, instructed: bool = False) -> Bound:
    evidence = method.evidence
    words = understood(evidence, inventory.messages, instructed)
    return Bound(method.candidate, words, lambda case: FreeSolver(evidence, case), method.forfeit)
