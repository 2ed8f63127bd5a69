"""Tells which edits are worth a check, by replaying the failing run with many of them in one request."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import msgspec
import numpy as np
from msgspec import Struct

from grader.repair.model_clues import Agreement
from grader.repair.rehearsal import CallBudget, Rehearsal, Take, edit_job
from grader.repair.suspects import Suspect
from grader.sandbox.guest.calling.plain import numbers_in

# "useless": it changes nothing, or raises an error. "nearer": it brings out numbers of the model's run that
# were lacking. "astray": it brings out others, or never ends. "open": the numbers do not tell.
Outlook = Literal["useless", "astray", "open", "nearer"]
_MOST_CALLS, _LONGEST_TAPE = 6, 600
_NOISE = 1e-11  # what rounding leaves of a zero


class Glimpse(Struct, frozen=True, array_like=True):
    call: int = 0
    ending: str = "unknown"
    evaluations: int = 0
    digest: bytes = b""
    numbers: Any = None


class _Screened(Struct, frozen=True):
    glimpses: list[Glimpse]
    unedited: list[Glimpse]
    runs: int
    lines: int


@dataclass(frozen=True)
class Prospect:
    outlook: Outlook
    glimpse: Glimpse


class Screen:
    def __init__(
        self, rehearsal: Rehearsal, failing: Take, quick: CallBudget, agreed: Agreement | None
    ) -> None:
        self._rehearsal = rehearsal
        # A check ends at the call that fails it, so the last comes first.
        calls = failing.recorded[::-1][:_MOST_CALLS]
        self._is_whole = len(calls) == len(failing.recorded) and not failing.overran
        evaluations = min(quick.evaluations, _LONGEST_TAPE)
        self._calls = [
            {"job": job, "tape": tape[:evaluations], "lines": quick.lines, "evaluations": evaluations}
            for job, tape in calls
        ]
        self._taped = _rounded([each[1:] for _, tape in calls for each in tape[:evaluations]])
        self._has_strayed = bool(agreed and agreed.has_strayed)
        self._modelled = _rounded(agreed.numbers) if agreed else set()
        self._results = _rounded(agreed.result) if agreed else set()

    def prospects(self, suspects: Sequence[Suspect]) -> list[Prospect]:
        job = {"op": "screen", "calls": self._calls, "edits": [edit_job(each.draft()) for each in suspects]}
        try:
            seen = msgspec.convert(self._rehearsal.ask_aside(job), _Screened)
            prospects = [
                Prospect(self._outlook(each, seen.unedited[each.call]), each) for each in seen.glimpses
            ]
            _ = prospects[len(suspects) - 1]
        except (msgspec.ValidationError, IndexError):  # one of them took its process down
            return [Prospect("open", Glimpse())] * len(suspects)
        self._rehearsal.charge(max(seen.runs, len(suspects)), seen.lines)
        return prospects[: len(suspects)]

    def _outlook(self, seen: Glimpse, unedited: Glimpse) -> Outlook:
        if seen.ending == "same":
            return "useless" if self._is_whole and unedited.ending != "endless" else "astray"
        if seen.ending in ("breaks", "endless"):
            return "useless" if seen.ending == "breaks" else "astray"
        if not self._modelled:
            return "open"
        numbers, before = _rounded(seen.numbers), _rounded(unedited.numbers)
        new = numbers - before - self._taped
        is_foreign = bool(new - self._modelled)
        if seen.ending == "departs":
            if new & self._modelled:
                return "open" if is_foreign else "nearer"
            return "astray" if is_foreign else "open"
        lacking, lacked = len(self._results - numbers), len(self._results - before)
        if lacking < lacked:
            return "open" if lacking and is_foreign else "nearer"
        is_no_better = self._has_strayed or (is_foreign and seen.evaluations == unedited.evaluations)
        return "astray" if lacking > lacked or (lacking and is_no_better) else "open"


def are_alike(one: Glimpse, other: Glimpse) -> bool:
    """Two fixes of one slip change the failing run in the same way."""
    if "unknown" in (one.ending, other.ending):
        return True
    first, second = _rounded(one.numbers), _rounded(other.numbers)
    return (one.call, one.ending) == (other.call, other.ending) and 2 * len(first ^ second) <= len(first)


def _rounded(value: Any) -> set[float]:
    numbers = numbers_in(value, most=None)
    numbers = np.where(np.abs(numbers) < _NOISE, 0, np.where(np.isnan(numbers), np.inf, numbers))
    with np.errstate(over="ignore"):
        return set(numbers.astype(np.float32).tolist())
