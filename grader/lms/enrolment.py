"""Finds each student again from one lab's roster to the next."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.lms.names import person_key
from grader.lms.record import ClassRecord, Seat
from grader.lms.roster import parse_roster


class Enrolled(NamedTuple):
    """A student in one lab."""

    key: str  # in that lab's record
    seat: Seat
    email: str = ""
    number: str = ""  # the institution's: Moodle's participant number changes with each assignment

    def clue(self, kind: str) -> str:
        clues = {"number": self.number.lstrip("0"), "email": self.email, "name": person_key(self.seat.name)}
        return clues[kind].casefold()


@dataclass
class Learner:
    entries: dict[int, Enrolled] = field(default_factory=dict)  # by the lab's rank

    def latest(self, kind: str) -> str:
        values = (
            entry.seat.name if kind == "name" else getattr(entry, kind) for entry in self.entries.values()
        )
        return next(filter(None, reversed(list(values))), "")

    def clues(self, kind: str) -> set[str]:
        return {entry.clue(kind) for entry in self.entries.values()} - {""}


_SUREST_FIRST = ("number", "email", "name")


def learners(records: Sequence[ClassRecord]) -> list[Learner]:
    """A name joins two entries only if nobody else bears it, and no number or e-mail tells them apart."""
    known: list[Learner] = []
    for rank, record in enumerate(records):
        waiting = list(_entries(record))
        for strength, kind in enumerate(_SUREST_FIRST):
            bearers = Counter(entry.clue(kind) for entry in waiting)
            holders: dict[str, list[Learner]] = {}
            for learner in (learner for learner in known if rank not in learner.entries):
                for clue in learner.clues(kind):
                    holders.setdefault(clue, []).append(learner)
            for entry in list(waiting):
                match holders.get(entry.clue(kind)):
                    case [one] if bearers[entry.clue(kind)] == 1 and rank not in one.entries:
                        if not any(
                            entry.clue(surer) and one.clues(surer) for surer in _SUREST_FIRST[:strength]
                        ):
                            one.entries[rank] = entry
                            waiting.remove(entry)
        known += [Learner({rank: entry}) for entry in waiting]
    return known


def _entries(record: ClassRecord) -> Iterator[Enrolled]:
    listed = parse_roster(record.roster_name, record.roster).students if record.roster else ()
    for rank, (key, seat) in enumerate(record.students().items()):
        known = listed[rank] if rank < len(listed) and listed[rank].name == seat.name else None
        yield Enrolled(key, seat, known.email if known else "", known.student_number if known else "")
    for team in record.teams:
        if not team.members and not record.roster:  # all that is known of them is the name of their hand-in
            yield Enrolled(team.name, Seat(team.name, team=team.name))
