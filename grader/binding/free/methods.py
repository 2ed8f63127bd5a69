"""Finds every descent method in a hand-in."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice, pairwise

from grader.author.case import failed_call
from grader.binding.free import suspects
from grader.binding.free.evidence import Evidence
from grader.binding.free.examples import Script
from grader.binding.free.formulas import formulas_of
from grader.binding.free.kinds import kind_of
from grader.binding.free.layouts import KNOBS, Guesser, Layout
from grader.binding.free.probes import Kind, Probes, is_along
from grader.binding.free.search import Search
from grader.binding.free.solver import FreeSolver
from grader.binding.free.trial import Caller
from grader.binding.free.usage import uses_in
from grader.binding.free.vocabulary import DRAWING, MINIMISERS, kind_named, means
from grader.binding.inventory import Candidate, Inventory
from grader.binding.outcome import Unbound
from grader.binding.syntax import is_stub, returns_constant, walk
from grader.model.text import Text

_MOST_CANDIDATES, _WRAPPER_PATIENCE, PATIENCE = 30, 3, 28
_COMPUTES = MINIMISERS | {"sin", "cos", "exp", "solve", "inv", "subs", "diff"}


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
    # A generator of iterates leaves the stopping to whoever draws from it.
    if candidate.generates and any(candidate.index in each.reaches for each in inventory.candidates):
        return any(means(each.name, "tolerance") for each in candidate.parameters)
    if candidate.names & MINIMISERS and len(candidate.parameters) > 2:
        return True
    return (
        candidate.loops or means(candidate.name.replace(".", "_"), "solver") or len(candidate.parameters) > 3
    )


def _examine(inventory: Inventory, candidate: Candidate, probes: Probes, findings: Findings) -> None:
    wrapped = [method for method in findings.methods if method.candidate.index in candidate.reaches]
    if wrapped and _adds_nothing(candidate, wrapped):
        return
    search = search_for(inventory, candidate, probes)
    has_slope = _can_get_a_derivative(inventory, candidate, probes)
    if not has_slope and not means(candidate.name.replace(".", "_"), "solver"):
        return
    patience = (
        PATIENCE if candidate.loops and not (wrapped and candidate.names & DRAWING) else _WRAPPER_PATIENCE
    )
    methods = list(methods_of(inventory, search, search.guesser.layouts(), patience))
    findings.methods += methods
    if methods or not candidate.loops or (wrapped and not kind_named(candidate.name)):
        return
    code = "\n".join(map(ast.unparse, inventory.code_of(candidate)))
    is_helper = any(
        candidate.index in each.reaches and not each.names & DRAWING for each in inventory.candidates
    )
    if (has_slope and suspects.moves_in_a_loop(code) and not is_helper) or kind_named(candidate.name):
        kind = suspects.guess_kind(candidate.name, code)
        findings.uncallable.append((kind, why_uncallable(inventory, candidate, search)))


def _can_get_a_derivative(inventory: Inventory, candidate: Candidate, probes: Probes) -> bool:
    """From an argument, a formula, a library or mathematics of its own. One that only draws cannot."""
    uses = uses_in(inventory, candidate)
    used = (uses[each.name] for each in candidate.parameters if each.name in uses)
    formulas = [each for each in formulas_of(inventory, probes) if each.candidate.index in candidate.reaches]
    if candidate.names & DRAWING and not any(
        isinstance(node, ast.While | ast.For) for code in inventory.code_of(candidate) for node in walk(code)
    ):
        return False
    return bool(
        formulas
        or candidate.names & _COMPUTES
        or candidate.absent
        or len(candidate.parameters) > 3
        or any("called" in use.ways or use.fields for use in used)
    )


def _adds_nothing(candidate: Candidate, wrapped: list[Method]) -> bool:
    """A study or a plot that calls one complete solver cannot be a better binding, nor a new method."""
    complete = all(method.evidence.reader.flag and method.evidence.obeys("cap") for method in wrapped)
    draws = bool(candidate.names & DRAWING)
    return (
        complete
        and draws
        and len({method.kind for method in wrapped}) == 1
        and kind_named(candidate.name) in (None, wrapped[0].kind)
    )


def search_for(inventory: Inventory, candidate: Candidate, probes: Probes) -> Search:
    formulas = formulas_of(inventory, probes)
    forms = [formula.form for formula in formulas if formula.order == 1]
    if "script" not in inventory.findings:
        inventory.findings["script"] = Script(inventory, formulas)
    guesser = Guesser(inventory, candidate, inventory.findings["script"])
    return Search(Caller(inventory, candidate, formulas), probes, guesser, forms[-1] if forms else "array")


def methods_of(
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
        for slot, value in search.guesser.switches(evidence.layout):
            # Another method may need arguments that the first left unused.
            switched = (
                replace(each, fixed=each.fixed | {slot: value})
                for each in (evidence.layout, *islice(search.guesser.layouts(), 8))
                if slot not in each.roles
            )
            other = search.best(sorted(switched, key=lambda each: -each.prior), _WRAPPER_PATIENCE)
            if other and _iterates_at_all(other):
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
        not tried.short.failure
        and len(candidate.parameters) > 1
        and returns_constant(inventory.definition(candidate))
    ):
        return "hard-coded-result", say("hard-coded-result", name=candidate.name)
    return None


def _steps_by_itself(evidence: Evidence) -> bool:
    """It may use a library for the length of each step."""
    gradient = evidence.probes.problem.gradient
    points = evidence.longer.points[:4]
    downhill = [is_along(after - before, gradient(before)) for before, after in pairwise(points)]
    return evidence.is_textbook or (len(downhill) == 3 and all(downhill))


def why_uncallable(inventory: Inventory, candidate: Candidate, search: Search) -> Unbound:
    say, failure = inventory.messages.say, search.first and search.first.short.failure
    if failure:
        cause = failed_call(failure, inventory.messages).message
        return Unbound(
            "needs_review",
            say("cannot-call-error", name=candidate.name, cause=cause),
            failure.where or candidate.where,
        )
    return Unbound("needs_review", say("cannot-call", name=candidate.name), candidate.where)
