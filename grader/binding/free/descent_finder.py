"""Finds every descent method in a hand-in, and gives each task those that attempt it."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from grader.author.case import failed_call
from grader.binding.free import suspects
from grader.binding.free.formulas import formulas_of
from grader.binding.free.instructed import instructed_layouts, instructed_reader
from grader.binding.free.kinds import kind_of
from grader.binding.free.layouts import Layout
from grader.binding.free.probes import Kind, Probes, is_along
from grader.binding.free.search import KNOBS, Evidence, Search
from grader.binding.free.solver import FreeSolver
from grader.binding.free.trial import Caller
from grader.binding.free.vocabulary import kind_named, means
from grader.binding.free.wording import understood
from grader.binding.given import GivenBinding
from grader.binding.inventory import Candidate, Inventory
from grader.binding.outcome import Bound, Unbound
from grader.binding.syntax import is_stub, returns_constant
from grader.model.text import Text

_MOST_RIVALS, _MOST_CANDIDATES, _WRAPPER_PATIENCE = 4, 30, 3


@dataclass
class Method:
    evidence: Evidence
    kind: Kind
    forfeit: tuple[str, Text] | None = None

    @property
    def candidate(self) -> Candidate:
        return self.evidence.caller.candidate

    def rank(self) -> tuple[object, ...]:
        """A whole solver before a wrapper that hides its settings; then the one that the student kept."""
        evidence, candidate = self.evidence, self.candidate
        reader, solver = evidence.reader, FreeSolver(evidence)
        reported = bool(reader.points or reader.path) + bool(reader.flag) + bool(reader.counts or reader.path)
        return (
            self.forfeit is None,
            sum(solver.takes(role) for role in KNOBS) + reported,
            kind_named(candidate.name) in (self.kind, None),
            not candidate.shadowed,
            -len(evidence.layout.fixed),
            candidate.index,
        )


@dataclass
class Findings:
    methods: list[Method] = field(default_factory=list)
    uncallable: list[tuple[Kind, Unbound]] = field(default_factory=list)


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
        methods = findings_of(inventory, self.probes).methods
        own = [method for method in methods if method.kind == self.kind]
        return sorted(own or _by_name(methods, self.kind), key=Method.rank, reverse=True)

    def _as_instructed(self, inventory: Inventory, given: GivenBinding) -> list[Bound] | Unbound:
        say = inventory.messages.say
        named = [each for each in inventory.candidates if each.name == given.function]
        candidates = (
            named[-1:] if given.function else [method.candidate for method in self._attempts(inventory)[:1]]
        )
        if not candidates:
            return Unbound("needs_review", say("given-function-absent", name=given.function or "?"))
        candidate = candidates[0]
        search = _search_for(inventory, candidate, self.probes)
        layouts = instructed_layouts(search.guesser, given)
        if layouts is None:
            reason = say("given-arguments-differ", name=candidate.name, count=len(search.guesser.arguments))
            return Unbound("needs_review", reason, candidate.where)
        methods = sorted(
            _methods_of(inventory, search, layouts, 24), key=lambda method: method.kind != self.kind
        )
        if not methods:
            return _uncallable(inventory, candidate, search)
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
        return Unbound("missing", say("no-such-method"))


def _by_name(methods: list[Method], kind: Kind) -> list[Method]:
    """A bug, or a safeguard, can make a method behave as another does. Its name then says what it attempts."""
    neighbours = {
        "adaptive": ("fixed",),
        "newton": ("hybrid", "fixed", "adaptive"),
        "hybrid": ("newton", "fixed", "adaptive"),
    }
    switched = [method.candidate for method in methods]
    return [
        method
        for method in methods
        if method.kind in neighbours.get(kind, ())
        and kind_named(method.candidate.name) == kind
        and switched.count(method.candidate) == 1
    ]


def findings_of(inventory: Inventory, probes: Probes) -> Findings:
    if "methods" not in inventory.findings:
        findings = Findings()
        formulas = {formula.candidate.index for formula in formulas_of(inventory, probes)}
        worth_trying = [
            each
            for each in inventory.candidates
            if each.index not in formulas and _may_be_solver(inventory, each)
        ]
        for candidate in sorted(worth_trying[-_MOST_CANDIDATES:], key=lambda each: len(each.reaches)):
            _examine(inventory, candidate, probes, findings)
            inventory.session.reset()
        inventory.findings["methods"] = findings
    found: Findings = inventory.findings["methods"]
    return found


def _may_be_solver(inventory: Inventory, candidate: Candidate) -> bool:
    if is_stub(inventory.definition(candidate)) or not (candidate.parameters or candidate.settings):
        return False
    return candidate.loops or (
        means(candidate.name.replace(".", "_"), "solver") or len(candidate.parameters) > 3
    )


def _examine(inventory: Inventory, candidate: Candidate, probes: Probes, findings: Findings) -> None:
    wrapped = [method for method in findings.methods if method.candidate.index in candidate.reaches]
    code = "\n".join(map(ast.unparse, inventory.code_of(candidate)))
    if wrapped and _adds_nothing(inventory, candidate, wrapped):
        return
    search = _search_for(inventory, candidate, probes)
    is_suspect = candidate.loops and (
        suspects.looks_like_descent(code) or kind_named(candidate.name) is not None
    )
    patience = 24 if is_suspect and not wrapped else _WRAPPER_PATIENCE
    methods = list(_methods_of(inventory, search, search.guesser.layouts(), patience))
    findings.methods += methods
    if not methods and is_suspect and (not wrapped or kind_named(candidate.name)):
        kind = suspects.guess_kind(candidate.name, code)
        findings.uncallable.append((kind, _uncallable(inventory, candidate, search)))


def _adds_nothing(inventory: Inventory, candidate: Candidate, wrapped: list[Method]) -> bool:
    """A study or a plot that calls one complete solver cannot be a better binding, nor a new method."""
    complete = all(method.evidence.reader.flag and method.evidence.obeys("cap") for method in wrapped)
    draws = bool(candidate.names & {"plot", "contour", "contourf", "semilogy", "scatter"})
    return (
        complete
        and draws
        and len({method.kind for method in wrapped}) == 1
        and kind_named(candidate.name) in (None, wrapped[0].kind)
    )


def _search_for(inventory: Inventory, candidate: Candidate, probes: Probes) -> Search:
    formulas = formulas_of(inventory, probes)
    forms = [formula.form for formula in formulas if formula.order == 1]
    return Search(Caller(inventory, candidate, formulas), probes, forms[-1] if forms else "array")


def _methods_of(
    inventory: Inventory, search: Search, layouts: Iterator[Layout], patience: int
) -> Iterator[Method]:
    """One, or several if an option switches between them."""
    evidence = search.best(layouts, patience)
    if forfeit := _forfeit(inventory, search, evidence):
        evidence = evidence or search.first
        assert evidence is not None
        candidate = evidence.caller.candidate
        takes_hessian = bool(evidence.layout.slots("hessian") or evidence.short.evaluated[2])
        yield Method(
            evidence, kind_named(candidate.name) or ("newton" if takes_hessian else "fixed"), forfeit
        )
    elif evidence and _iterates_at_all(evidence):
        yield Method(evidence, kind_of(evidence, FreeSolver(evidence)))
        for change in search.guesser.switches(evidence.layout):
            layout = replace(evidence.layout, fixed=evidence.layout.fixed | change)
            other = Evidence(evidence.caller, layout, evidence.probes, evidence.ignored)
            if other.starts and _iterates_at_all(other):
                yield Method(other, kind_of(other, FreeSolver(other)))


def _iterates_at_all(evidence: Evidence) -> bool:
    """A helper that makes one step is no solver, and one that always crashes cannot be judged."""
    if all(trial.failure and trial.failure.kind == "exception" for trial in (evidence.longer, evidence.fine)):
        return False
    if not evidence.fine.is_traced:
        return evidence.first_step is not None and (evidence.obeys("cap") or evidence.obeys("tolerance"))
    takes_cap = any(slot.is_argument and means(slot.name, "cap") for slot in evidence.layout.slots("cap"))
    has_own_loop = evidence.caller.candidate.loops or takes_cap
    return has_own_loop and (
        len(evidence.fine.points) > 1
        or evidence.obeys("cap")
        or (takes_cap and len(evidence.layout.roles) > 3)
    )


def _forfeit(inventory: Inventory, search: Search, evidence: Evidence | None) -> tuple[str, Text] | None:
    say, tried = inventory.messages.say, evidence or search.first
    if tried is None:
        return None
    candidate, routine = tried.caller.candidate, tried.short.returned.library
    if routine and not (candidate.loops and evidence and _steps_by_itself(evidence)):
        return "delegates-to-library", say("delegates-to-library", routine=routine)
    if (
        returns_constant(inventory.definition(candidate))
        and not tried.short.failure
        and len(candidate.parameters) > 2
    ):
        return "hard-coded-result", say("hard-coded-result", name=candidate.name)
    return None


def _steps_by_itself(evidence: Evidence) -> bool:
    """It may use a library for the length of each step."""
    gradient = evidence.probes.problem.gradient
    points = evidence.longer.points[:4]
    downhill = [is_along(after - before, gradient(before)) for before, after in pairwise(points)]
    return evidence.is_textbook or (len(downhill) == 3 and all(downhill))


def _uncallable(inventory: Inventory, candidate: Candidate, search: Search) -> Unbound:
    say, failure = inventory.messages.say, search.first and search.first.short.failure
    if failure:
        cause = failed_call(failure, inventory.messages).message
        return Unbound(
            "needs_review",
            say("cannot-call-error", name=candidate.name, cause=cause),
            failure.where or candidate.where,
        )
    return Unbound("needs_review", say("cannot-call", name=candidate.name), candidate.where)


def _bound(inventory: Inventory, method: Method, instructed: bool = False) -> Bound:
    evidence = method.evidence
    words = understood(evidence, inventory.messages, instructed)
    return Bound(method.candidate, words, lambda case: FreeSolver(evidence, case), method.forfeit)
