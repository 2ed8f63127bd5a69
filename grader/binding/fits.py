"""Finds every function of a hand-in that fits an interface."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from grader.author.case import failed_call
from grader.author.roles import CAP, Interface, Probe
from grader.binding.candidates.formulas import formulas_of
from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.candidates.syntax import is_stub, returns_constant
from grader.binding.candidates.vocabulary import DRAWING
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.guessing import Guesser
from grader.binding.inputs.search import Appraiser, Search
from grader.binding.inputs.slots import Layout
from grader.binding.inputs.trial import Caller
from grader.binding.outcome import Unbound
from grader.model.text import Text

PATIENCE, _WRAPPER_PATIENCE, _LAYOUTS_A_SWITCH = 28, 3, 8


@dataclass
class Fit:
    evidence: Evidence
    label: str = ""  # the appraiser's, for the algorithm that it behaves as
    forfeit: tuple[str, Text] | None = None
    others: tuple[Evidence, ...] = ()  # if each result has a function of its own

    @property
    def candidate(self) -> Candidate:
        return self.evidence.candidate


@dataclass
class Survey:
    fits: list[Fit] = field(default_factory=list)
    unfit: list[Search] = field(default_factory=list)  # of the functions that no layout reached


def search_for(
    inventory: Inventory, candidate: Candidate, interface: Interface, probe: Probe, appraiser: Appraiser
) -> Search:
    formulas = formulas_of(inventory, probe.problem, len(probe.minimum)) if probe.problem else []
    forms = [formula.form for formula in formulas if formula.order == 1]
    caller = Caller(inventory, candidate, interface, probe, appraiser.forbid)
    return Search(caller, Guesser(inventory, candidate, interface, probe, formulas), appraiser, *forms[-1:])


def survey(inventory: Inventory, interface: Interface, probe: Probe, appraiser: Appraiser) -> Survey:
    """For an interface that several algorithms share, and that is examined once for them all."""
    if interface not in inventory.findings:
        found = Survey()
        for candidate in sorted(inventory.candidates, key=lambda each: len(each.reaches)):
            if not is_stub(inventory.definition(candidate)) and appraiser.is_worth_trying(
                inventory, candidate, probe
            ):
                _examine(search_for(inventory, candidate, interface, probe, appraiser), found)
                inventory.session.reset()
        inventory.findings[interface] = found
    result: Survey = inventory.findings[interface]
    return result


def _examine(search: Search, found: Survey) -> None:
    candidate = search.caller.candidate
    wrapped = [fit for fit in found.fits if fit.candidate.index in candidate.reaches]
    is_study = bool(wrapped and candidate.names & DRAWING)
    complete = all(fit.evidence.reader.flag and fit.evidence.obeys(CAP) for fit in wrapped)
    if is_study and complete and len({fit.label for fit in wrapped}) == 1:
        return  # a plot that calls one complete solver can be neither a better binding nor a new method
    patience = PATIENCE if candidate.loops and not is_study else _WRAPPER_PATIENCE
    fits = list(fits_of(search, search.guesser.layouts(), patience))
    found.fits += fits
    found.unfit += [] if fits else [search]


def fits_of(search: Search, layouts: Iterator[Layout], patience: int) -> Iterator[Fit]:
    """One, or several if an option switches between methods."""
    evidence, appraiser = search.best(layouts, patience), search.appraiser
    tried = evidence or search.first
    if tried and (forfeit := _forfeit(search, tried, evidence is not None)):
        yield Fit(tried, forfeit=forfeit)
    elif evidence and (label := appraiser.label(evidence)) is not None:
        yield Fit(evidence, label)
    for slot, value in search.guesser.switches(tried.layout) if tried else ():
        assert tried is not None
        # Another method may need arguments that the first left unused.
        others = (tried.layout, *islice(search.guesser.layouts(), _LAYOUTS_A_SWITCH))
        switched = [
            replace(each, fixed=each.fixed | {slot: value}, switch=slot, is_declared=False)
            for each in others
            if slot not in each.sources
        ]
        likeliest = sorted(switched[1:], key=lambda each: -each.prior)[: _WRAPPER_PATIENCE - 1]
        other = search.best(
            sorted([*switched[:1], *likeliest], key=lambda each: -each.prior), _WRAPPER_PATIENCE
        )
        if other and not other.short.returned.library and (label := appraiser.label(other)) is not None:
            yield Fit(other, label)


def _forfeit(search: Search, tried: Evidence, is_bound: bool) -> tuple[str, Text] | None:
    say, routine = search.caller.inventory.messages.say, tried.short.returned.library
    if routine and search.appraiser.forfeit(tried, is_bound):
        return "delegates-to-library", say("delegates-to-library", routine=routine)
    return constant_result(tried)


def constant_result(tried: Evidence) -> tuple[str, Text] | None:
    inventory, candidate, say = tried.caller.inventory, tried.candidate, tried.caller.inventory.messages.say
    takes_data = len(candidate.parameters) > (1 if tried.probe.problem else 0)
    if candidate.where in inventory.sources.script_loops:
        return None  # it has no `return` to judge by
    if not tried.short.failure and takes_data and returns_constant(inventory.definition(candidate)):
        return "hard-coded-result", say("hard-coded-result", name=candidate.name)
    return None


def why_uncallable(search: Search) -> Unbound:
    inventory, candidate = search.caller.inventory, search.caller.candidate
    say, failure = inventory.messages.say, search.first and search.first.short.failure
    if not failure:
        key = "cannot-call" if search.caller.interface.is_iteration else "cannot-read"
        return Unbound("needs_review", say(key, name=candidate.name), candidate.where)
    cause = failed_call(failure, inventory.messages).message
    reason = say("cannot-call-error", name=candidate.name, cause=cause)
    return Unbound("needs_review", reason, failure.where or candidate.where)


def reached_by(inventory: Inventory, fits: Sequence[Fit]) -> list[Candidate]:
    candidates = [each.candidate for fit in fits for each in (fit.evidence, *fit.others)]
    return [each for candidate in candidates for each in (candidate, *inventory.reached(candidate))]
