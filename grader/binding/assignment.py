"""Shares the functions out among the tasks, all at once, so that none is taken twice by accident."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.binding.fits import Fit

_MOST_CLAIMS = 4  # of one task
_IN_ORDER = 0.05  # for each two tasks whose functions stand in the statement's order


class Bid(NamedTuple):
    fit: Fit
    strength: float
    is_sure: bool = False  # it passes every public check


def assign(claims: Mapping[str, Sequence[Bid]]) -> dict[str, Bid]:
    """The choice of greatest total strength. `claims` is in the statement's order."""
    tasks = [
        (task, sorted(each, key=lambda claim: -claim.strength)[:_MOST_CLAIMS])
        for task, each in claims.items()
        if each
    ]
    hope = [
        sum(each[0].strength + _IN_ORDER * len(tasks) for _, each in tasks[place:])
        for place in range(len(tasks) + 1)
    ]
    best: tuple[float, dict[str, Bid]] = (0.0, {})

    def extend(place: int, total: float, chosen: dict[str, Bid]) -> None:
        nonlocal best
        if total + hope[place] <= best[0]:
            return
        if place == len(tasks):
            best = total, chosen
            return
        task, options = tasks[place]
        for claim in options:
            if not any(clash(claim.fit, other.fit) for other in chosen.values()):
                ordered = sum(
                    other.fit.candidate.index < claim.fit.candidate.index for other in chosen.values()
                )
                extend(place + 1, total + claim.strength + _IN_ORDER * ordered, chosen | {task: claim})
        extend(place + 1, total, chosen)

    extend(0, 0.0, {})
    return best[1]


def clash(one: Fit, other: Fit) -> bool:
    """A function serves two tasks only through an option, an optional argument, or two of its results."""
    for first in (one.evidence, *one.others):
        for second in (other.evidence, *other.others):
            if first.candidate.where != second.candidate.where:
                continue
            optional = [
                {
                    slot
                    for slot in each.layout.sources
                    if slot.parameter and slot.parameter.default and slot.parameter.default.kind == "none"
                }
                for each in (first, second)
            ]
            switches = [
                each.layout.switch and each.layout.fixed[each.layout.switch] for each in (first, second)
            ]
            keys = [[*each.items.keys.values()] if each.items else [] for each in (first, second)]
            is_apart = all(keys) and not any(key in keys[1] for key in keys[0])
            if optional[0] == optional[1] and switches[0] == switches[1] and not is_apart:
                return True
    return False
