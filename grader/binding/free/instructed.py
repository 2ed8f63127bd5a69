"""Applies the binding that an instructor gave. Probing still finds whatever it leaves out."""

from collections.abc import Iterator
from dataclasses import replace

from grader.binding.free.evidence import Evidence
from grader.binding.free.flags import FlagReader
from grader.binding.free.layouts import ROLES, Guesser, Layout
from grader.binding.free.leaves import RETURNED, Key, tree_of
from grader.binding.free.reading import Reader
from grader.binding.given import GivenBinding


def instructed_layouts(guesser: Guesser, given: GivenBinding) -> Iterator[Layout] | None:
    """None if the binding lists more arguments than the function takes."""
    if not given.arguments:
        return guesser.layouts()
    if len(given.arguments) > len(guesser.arguments):
        return None
    chosen = dict(zip(guesser.arguments, given.arguments, strict=False))
    layout = guesser.complete(
        {slot: role for slot, role in chosen.items() if isinstance(role, str) and role in ROLES}
    )
    numbers = {
        slot: int(value) if value == int(value) else value
        for slot, value in chosen.items()
        if not isinstance(value, str)
    }
    return iter([replace(layout, fixed=layout.fixed | numbers)])


def instructed_reader(evidence: Evidence, given: GivenBinding) -> Reader:
    learnt, returned = evidence.reader, tree_of(evidence.fine)[RETURNED]
    places: list[str | int] = (
        list(returned) if isinstance(returned, dict) else list(range(len(given.returns)))
    )
    keys: dict[str, Key] = {
        role: (RETURNED, place) for role, place in zip(given.returns, places, strict=False)
    }
    if len(given.returns) == 1 and not isinstance(returned, dict):
        keys = {given.returns[0]: (RETURNED,)}
    ignored = [
        (RETURNED, place) for role, place in zip(given.returns, places, strict=False) if role == "ignore"
    ]
    reader = replace(
        learnt,
        path=None if learnt.path and learnt.path[0][:2] in ignored else learnt.path,
        counts=(keys["count"],)
        if "count" in keys
        else tuple(key for key in learnt.counts if key[:2] not in ignored),
        flag=None if learnt.flag and learnt.flag.key[:2] in ignored else learnt.flag,
    )
    if "point" in keys:
        reader = replace(reader, points=(((*keys["point"], 0), (*keys["point"], 1)),))
    elif "x1" in keys and "x2" in keys and not learnt.path:
        reader = replace(reader, points=((keys["x1"], keys["x2"]),))
    for role in {"converged", "failed"} & keys.keys():
        reader = replace(reader, flag=FlagReader("value", keys[role], role == "converged"))
    return reader
