"""Applies the binding that an instructor gave. Probing still finds whatever it leaves out."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from grader.author.roles import START, Interface
from grader.binding.given import USUAL_WORDS, GivenBinding, RoleWords
from grader.binding.inputs.evidence import Evidence
from grader.binding.inputs.guessing import Guesser
from grader.binding.inputs.slots import Layout, Source
from grader.binding.outputs.flags import FlagReader
from grader.binding.outputs.items import Items
from grader.binding.outputs.leaves import RETURNED, Key
from grader.binding.outputs.reading import Reader


def words_of(interface: Interface) -> RoleWords:
    if interface.watched or not interface.takes:
        return USUAL_WORDS
    usual = ("point", "path", "count", "converged", "failed") if interface.is_iteration else ()
    results = (role.name for role in interface.gives if role.kind not in ("path", "flag") or not usual)
    return RoleWords((*interface.roles, "default"), (*usual, *results, "ignore"))


def instructed_layouts(guesser: Guesser, given: GivenBinding) -> Iterator[Layout] | None:
    """None if the binding lists more arguments than the function takes."""
    if not given.arguments:
        return guesser.layouts()
    if len(given.arguments) > len(guesser.arguments):
        return None
    known = {name: Source.of(name) for name in guesser.interface.roles}
    known |= {"x1": Source.of(START, 0), "x2": Source.of(START, 1)} if START in known else {}
    chosen = dict(zip(guesser.arguments, given.arguments, strict=False))
    sources = {slot: known[word] for slot, word in chosen.items() if isinstance(word, str) and word in known}
    numbers = {
        slot: {"value": int(value) if value == int(value) else value}
        for slot, value in chosen.items()
        if not isinstance(value, str)
    }
    # The globals and helpers are still sought, among the layouts that agree with what was said.
    agreeing = (
        each
        for each in guesser.layouts()
        if {slot: each.sources.get(slot) for slot in chosen} == dict.fromkeys(chosen) | sources
    )
    layouts = [*islice(agreeing, 3), guesser.complete(sources)]
    return (
        replace(each, fixed=each.fixed | numbers, is_declared=each.is_declared and not numbers)
        for each in layouts
    )


def read_as_instructed(evidence: Evidence, given: GivenBinding) -> None:
    interface = evidence.caller.interface
    returned = (evidence.fine if interface.is_iteration else evidence.short).returned.value
    places = list(returned) if isinstance(returned, dict) else list(range(len(given.returns)))
    is_whole = len(given.returns) == 1 and not isinstance(returned, dict)
    pairs: list[tuple[str, Key]] = [
        (word, (RETURNED,) if is_whole else (RETURNED, place))
        for word, place in zip(given.returns, places, strict=False)
    ]
    keys = dict(pairs)
    evidence.items = Items(
        {role: keys[role.name] for role in interface.gives if role.name in keys and role.kind != "path"}
    )
    if interface.is_iteration:
        evidence.is_instructed = True
        evidence.reader = _reader(
            evidence.reader, keys, [key for word, key in pairs if word == "ignore"], evidence.short.size
        )


def _reader(learnt: Reader, keys: dict[str, Key], ignored: list[Key], size: int) -> Reader:
    reader = replace(
        learnt,
        path=None if learnt.path and learnt.path[0][:2] in ignored else learnt.path,
        counts=(keys["count"],)
        if "count" in keys
        else tuple(key for key in learnt.counts if key[:2] not in ignored),
        flag=None if learnt.flag and learnt.flag.key[:2] in ignored else learnt.flag,
    )
    if "point" in keys:
        reader = replace(reader, points=(tuple((*keys["point"], axis) for axis in range(size)),))
    elif "x1" in keys and "x2" in keys and not learnt.path:
        reader = replace(reader, points=((keys["x1"], keys["x2"]),))
    for word in {"converged", "failed"} & keys.keys():
        reader = replace(reader, flag=FlagReader("value", keys[word], word == "converged"))
    return reader
