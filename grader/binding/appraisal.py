"""The usual appraiser: a way of calling a function is as good as the task's public checks say."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol

from grader.author.algorithm import Algorithm
from grader.author.case import Inapplicable, Undecided
from grader.author.roles import CAP, TOLERANCE
from grader.author.solver import BadCall, Callee, Outcome, Request
from grader.binding.adapter import Adapter
from grader.binding.candidates.vocabulary import matches
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.guessing import Guesser
from grader.binding.inputs.search import Appraiser, Search
from grader.binding.inputs.slots import Layout
from grader.binding.outputs.items import Items, is_plain, readings

_RUNS, _ALL_CHECKS, _KNOWN_MISTAKE = 1.0, 9.0, 0.3
_WORKS = 0.5  # a share of the checks that no wrong reading of a function would pass
_CLEAR_GAIN = 0.25
_MOST_HEARINGS = 8  # for layouts whose result is not the model's
PROBE = "probe"


class Verdict(NamedTuple):
    share: float = 0.0  # of the weight of the public checks that apply
    weight: float = 0.0  # that it passed
    is_known_mistake: bool = False

    @property
    def works(self) -> bool:
        return self.share >= _WORKS or self.is_known_mistake

    @property
    def merit(self) -> float:
        """From 0 to 1. A known mistake makes up for some of what is lost, and never for all."""
        return self.share + _KNOWN_MISTAKE * self.is_known_mistake * (1 - self.share)


class Referee(Protocol):
    """What the binder may ask of the judge, on public cases alone."""

    def verdict(self, task_id: str, callee: Callee) -> Verdict: ...

    def holds(self, task_id: str, callee: Callee, predicate: Any) -> bool | None: ...

    def model(self, task_id: str) -> Outcome:
        """The solution's result on the probe."""

    def agrees(self, seen: Outcome, modelled: Outcome) -> bool: ...


def probe_request(task_id: str, algorithm: Algorithm, parameters: Any) -> Request:
    values = algorithm.interface.probe_for(parameters).values
    return Request(f"{task_id}.{PROBE}", algorithm.interface.by_parameter(values), 4000)


def verdict_of(evidence: Evidence) -> Verdict:
    verdict: Verdict = evidence.notes.get("verdict", Verdict())
    return verdict


@dataclass
class ByChecks(Appraiser):
    task_id: str
    referee: Referee
    forbid: tuple[str, ...] = ()
    result: str = ""  # set when one result alone is sought, which no check can judge
    _hearings: int = 0

    def settled(self, evidence: Evidence, search: Search) -> Evidence:
        if search.guesser.unread(evidence.layout):
            evidence.notes["score"] = 0.0  # a global must not excuse an argument that is ignored
        return search.with_other_settings(evidence) if self._runs(evidence) else evidence

    def needs(self, evidence: Evidence, role: str) -> bool:
        return not evidence.layout.slots(role)

    def is_setting(self, evidence: Evidence, before: Evidence, role: str) -> bool:
        """By its name; or else by what the checks say, once it is the last that they need."""
        slot = evidence.layout.slots(role)[-1]
        roles = evidence.caller.interface.roles
        if matches(slot.name, roles[role].words):
            return True
        wanting = Adapter(evidence).lacking - Adapter(evidence).own_rules - {CAP, TOLERANCE}
        return any(not roles[name].optional for name in wanting) or self.score(evidence) >= self.score(before)

    def _runs(self, evidence: Evidence) -> bool:
        trial = evidence.short
        return not trial.failure and "score" not in evidence.notes and bool(self._readings(evidence))

    def _readings(self, evidence: Evidence) -> list[Items]:
        interface, trial = evidence.caller.interface, evidence.short
        if interface.is_iteration:
            others = [role for role in interface.gives if role.kind not in ("path", "flag")]
            moves = (
                trial.gave_up or trial.returned.value is not None or trial.output or trial.returned.attributes
            )
            if not moves or not others:
                return [Items({})] if moves else []
            return readings(trial, others, self._definition(evidence), self._expected(evidence)) or [
                Items({})
            ]
        if not self.result and is_plain(trial, interface.results, self._definition(evidence)):
            return [Items({}, is_plain=True)]
        return readings(trial, interface.gives, self._definition(evidence), self._expected(evidence))

    def _definition(self, evidence: Evidence) -> Any:
        return evidence.caller.inventory.definition(evidence.candidate)

    def _expected(self, evidence: Evidence) -> dict[str, Any]:
        value, results = self.referee.model(self.task_id).value, self._results(evidence)
        return dict(
            zip(results, [value] if len(results) == 1 else () if value is None else value, strict=False)
        )

    def _results(self, evidence: Evidence) -> list[str]:
        whole = evidence.caller.whole or evidence.caller.interface
        return [role.name for role in whole.results]

    def score(self, evidence: Evidence) -> float:
        if "score" not in evidence.notes:
            evidence.notes["score"] = self._score(evidence)
        score: float = evidence.notes["score"]
        return score

    def _score(self, evidence: Evidence) -> float:
        if evidence.short.returned.library:
            return _RUNS
        if evidence.short.failure or not (options := self._readings(evidence)):
            return 0.0
        best: tuple[Verdict, Items] | None = None
        for items in options:
            evidence.items = items
            if _borrows_a_convention(evidence):
                return 0.0
            verdict = self._hear(evidence)
            if best is None or verdict > best[0]:
                best = verdict, items
            if verdict.share == 1:
                break
        assert best is not None
        evidence.notes["verdict"], evidence.items = best
        return _RUNS + _ALL_CHECKS * best[0].merit

    def _hear(self, evidence: Evidence) -> Verdict:
        if self.result:
            return Verdict(float(self._is_as_the_model(evidence)))
        self._hearings += 1
        is_heard = self._hearings <= _MOST_HEARINGS or evidence.layout.switch
        if not is_heard and not self._is_as_the_model(evidence):
            return Verdict()
        return self.referee.verdict(self.task_id, Adapter(evidence))

    def _is_as_the_model(self, evidence: Evidence) -> bool:
        model = self.referee.model(self.task_id)
        if self.result:
            model = replace(model, value=self._expected(evidence).get(self.result))
        request = Request(
            PROBE, evidence.caller.interface.by_parameter(evidence.probe.values), 4000, own_rules=True
        )
        try:
            return self.referee.agrees(Adapter(evidence).call(request), model)
        except (BadCall, Inapplicable, Undecided):
            return False

    def is_clean(self, evidence: Evidence) -> bool:
        return self.score(evidence) > 0 and verdict_of(evidence).share == 1

    def is_hopeless(self, layout: Layout, best: Evidence, guesser: Guesser) -> bool:
        """Leaving out a role that it has an argument for only spares it the checks on that role."""
        declared = {role.name for role in guesser.interface.declared}
        given, before = (guesser.covered(each.roles) & declared for each in (layout, best.layout))
        is_trusted = verdict_of(best).works or guesser.is_named(best.layout)
        return is_trusted and given < before and all(slot.is_argument for slot in best.layout.sources)

    def may_outdo(self, evidence: Evidence, best: Evidence, guesser: Guesser) -> bool:
        """A wrong order may pass a check by luck."""
        new, old = verdict_of(evidence), verdict_of(best)
        if (old.works or guesser.is_named(best.layout)) and Adapter(evidence).lacking > Adapter(best).lacking:
            return False
        if new.share < 1 and guesser.is_far_fetched(evidence.layout) > guesser.is_far_fetched(best.layout):
            return False
        is_clear = new.share == 1 or new.share > old.share + _CLEAR_GAIN or (new.works and not old.works)
        if is_clear and old.is_known_mistake and new.share == 1 and not guesser.is_named(evidence.layout):
            evidence.notes["rival"] = (
                best if best.layout.is_declared and _is_reordering(evidence, best) else None
            )
        return is_clear


def _borrows_a_convention(evidence: Evidence) -> bool:
    """Code with the statement's own arguments and results is held to the statement's conventions."""
    interface, layout = evidence.caller.interface, evidence.layout
    roles = [
        interface.roles[source.parts[0].role] for slot, source in layout.sources.items() if slot.is_argument
    ]
    if not any(role.convention for role in roles):
        return False
    given = [role.replaces[0] if role.convention else role.name for role in roles]
    return given == [role.name for role in interface.declared] and Adapter(evidence).gives_plain_result


def _is_reordering(evidence: Evidence, other: Evidence) -> bool:
    return evidence.layout.roles == other.layout.roles and evidence.layout.sources != other.layout.sources
