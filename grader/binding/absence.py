"""Says why a task has no function. It is missing only when nothing is left that could be an attempt."""

import ast
from collections.abc import Iterator, Sequence

from grader.author.algorithm import Algorithm
from grader.binding.candidates import suspects
from grader.binding.candidates.inventory import Candidate, Inventory
from grader.binding.candidates.syntax import is_stub
from grader.binding.candidates.vocabulary import mentions
from grader.binding.fits import why_uncallable
from grader.binding.inputs.search import Search
from grader.binding.outcome import Unbound


def names_it(algorithm: Algorithm, name: str) -> bool:
    return mentions(name, algorithm.names) and not mentions(name, algorithm.unless)


def code_of(inventory: Inventory, candidate: Candidate) -> str:
    return "\n".join(map(ast.unparse, inventory.code_of(candidate)))


def why_not(
    inventory: Inventory,
    algorithm: Algorithm,
    function: str,
    leftovers: Sequence[Search],
    explained: Sequence[Candidate],
) -> Unbound:
    """`leftovers` may attempt it and could not be bound. `explained` functions do other things."""
    say = inventory.messages.say
    if review := next(_reviews(inventory, algorithm, function, leftovers, explained), None):
        return review
    stub = next((name for name in inventory.stubs() if name == function or names_it(algorithm, name)), None)
    reason = say("no-such-function", name=stub) if stub else say("no-such-method")
    return Unbound("missing", reason, is_unwritten=bool(stub))


def _reviews(
    inventory: Inventory,
    algorithm: Algorithm,
    function: str,
    leftovers: Sequence[Search],
    explained: Sequence[Candidate],
) -> Iterator[Unbound]:
    say = inventory.messages.say

    def may_be(name: str, code: str) -> bool:
        if algorithm.looks_like:
            return algorithm.looks_like(name, code)
        is_method = algorithm.interface.is_iteration and suspects.looks_like_a_method(code)
        return name == function or names_it(algorithm, name) or (is_method and not name)

    named_first = sorted(leftovers, key=lambda each: names_it(algorithm, each.caller.candidate.name))[::-1]
    yield from map(why_uncallable, named_first)
    for part in reversed(inventory.submission.unparsed):
        for name in part.defines or ("",):
            is_unclaimed = not algorithm.looks_like and not any(each.name == name for each in explained)
            if may_be(name, part.source) or (is_unclaimed and name and not mentions(name, algorithm.unless)):
                yield Unbound(
                    "needs_review", say("does-not-parse", name=name or "…", error=part.error), part.where
                )
    known = {each.where for each in inventory.candidates}
    for where, definition in inventory.sources.definitions.items():
        name = getattr(definition, "name", "")
        if where not in known and not algorithm.looks_like and may_be(name, "") and not is_stub(definition):
            yield Unbound("needs_review", say("not-at-top-level", name=name), where)
    for name, code, where in suspects.loose_loops(inventory, {each.where for each in explained}):
        if may_be(name, code):
            yield Unbound("needs_review", say("loop-outside-function"), where)
