"""Finds a function by the starter's name and signature, for a task that demands them."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Any

from grader.author.case import Case
from grader.author.solver import Callee, Counted, Outcome, Request, Solver, recording
from grader.binding.calling import Asker, read_reply
from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.candidates.syntax import is_stub, returns_constant
from grader.binding.given import GivenBinding
from grader.binding.outcome import Bound, Unbound


@dataclass(frozen=True)
class ByName:
    function: str
    forbid: tuple[str, ...]
    solution: Callee
    taken: frozenset[str]  # the names of all the assignment's functions

    def find(self, inventory: Inventory, given: GivenBinding | None) -> list[Bound] | Unbound:
        name = given.function if given and given.function else self.function
        say = inventory.messages.say
        written = [each for each in reversed(inventory.candidates) if not is_stub(inventory.definition(each))]
        # A name's last definition is the one that the student's own run ends with.
        named = sorted((each for each in written if each.name == name), key=lambda each: each.shadowed)
        named = [each for each in named if not each.shadowed] or named[:1]
        named.sort(key=lambda each: each.index)  # with the helpers that it was first used with
        broken = [part for part in inventory.submission.unparsed if name in part.defines]
        if named := named or [each for each in written if _plain(each.name) == _plain(name)]:
            return [self._bind(inventory, candidate) for candidate in named[:3]]
        if broken:
            return Unbound(
                "needs_review", say("does-not-parse", name=name, error=broken[-1].error), broken[-1].where
            )
        if given and given.function:
            return Unbound("needs_review", say("given-function-absent", name=name))
        helpers = {index for each in written if each.name in self.taken for index in each.reaches}
        spare = [each for each in written if each.name not in self.taken and each.index not in helpers]
        fitting = [each for each in spare if _takes(each, len(self.solution.parameters))]
        if fitting:
            return [self._bind(inventory, candidate, must_pass=True) for candidate in fitting[:6]]
        if nested := nested_definition(inventory, name):
            return nested
        return Unbound("missing", say("no-such-function", name=name), is_unwritten=name in inventory.stubs())

    def _bind(self, inventory: Inventory, candidate: Candidate, must_pass: bool = False) -> Bound:
        say = inventory.messages.say
        callee = _StudentFunction(
            Asker(inventory, candidate), candidate, self.solution.parameters, self.forbid
        )
        understood = say("understood-exact", name=candidate.name, parameters=", ".join(callee.parameters))
        forfeit = None
        if returns_constant(inventory.definition(candidate)):
            forfeit = ("hard-coded-result", say("hard-coded-result", name=candidate.name))

        def solver(case: Case) -> Solver:
            return Solver(callee, self.solution, case)

        return Bound(candidate, understood, solver, forfeit, must_pass)


def _plain(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", name.rpartition(".")[2]).lower())


def _takes(candidate: Candidate, count: int) -> bool:
    parameters = candidate.named_parameters
    return sum(not parameter.optional for parameter in parameters) <= count <= len(parameters)


def nested_definition(inventory: Inventory, name: str) -> Unbound | None:
    """It was written, but inside another function or in a statement that failed."""
    for where, definition in inventory.sources.definitions.items():
        if getattr(definition, "name", None) == name and not is_stub(definition):
            return Unbound("needs_review", inventory.messages.say("not-at-top-level", name=name), where)
    return None


@dataclass(frozen=True)
class _StudentFunction:
    asker: Asker
    candidate: Candidate
    parameters: tuple[str, ...]
    forbid: tuple[str, ...]

    def call(self, request: Request) -> Outcome:
        outcome = Outcome()
        labels = self._labels(request)
        described = {
            labels[name]: describe_argument(value, request) for name, value in request.arguments.items()
        }
        job = {
            "positional": [described[label] for label in sorted(filter(str.isdigit, described), key=int)],
            "keywords": {label: each for label, each in described.items() if not label.isdigit()},
            "watch": list(self.forbid),
        }
        reply = self.asker.ask(job, recording(request.functions, outcome), request.budget)
        returned, outcome.failure = read_reply(reply)
        outcome.value, outcome.library, outcome.output = returned.value, returned.library, reply.output
        outcome.changed = tuple(name for name, label in labels.items() if label in returned.changed)
        return outcome

    def _labels(self, request: Request) -> dict[str, str]:
        """The keyword or the position of each argument: students rename parameters, and reorder them."""
        own = [each.name for each in self.candidate.named_parameters if each.kind != "positional"]
        if set(self.parameters) <= set(own):
            return {name: name for name in request.arguments}
        labels: dict[str, str] = {}
        for place, name in enumerate(self.parameters):
            if name in request.arguments:
                keyword = name if name in own or place >= len(own) else own[place]
                is_keyword_only = any(
                    each.name == keyword and each.kind == "keyword" for each in self.candidate.parameters
                )
                labels[name] = str(place) if place == len(labels) and not is_keyword_only else keyword
        return labels


def describe_argument(value: Any, request: Request) -> dict[str, Any]:
    if isinstance(value, Counted):
        return {"counted": [float(value.value), request.functions.index(value)]}
    if callable(value):
        return {"function": request.functions.index(value)}
    if isinstance(value, list | tuple) and any(map(callable, value)):
        return {"list": [describe_argument(item, request) for item in value]}
    return {"value": value}
