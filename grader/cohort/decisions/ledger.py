"""Every decision ever made on a class. Each names those that it replaces, so no clock decides which stands.

Joining two ledgers is therefore a union, in any order. Where two decisions on one topic differ and neither
replaces the other, their authors did not know of each other: that is a conflict.
"""

import getpass
import secrets
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from grader.cohort.decisions.identity import Sighting
from grader.cohort.decisions.kinds import Kind, Mark, SentMark, Tick, Topic

CLASS = ""  # stands for the team in a decision that concerns none
_TYPING = timedelta(minutes=10)
Wanted = TypeVar("Wanted", bound=Kind)


class Decision(Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True):
    id: str
    team: str = CLASS  # its identity, not its name
    what: Kind
    hand_in: str = ""  # the digest of what its author was looking at
    by: str = ""
    at: datetime
    replaces: tuple[str, ...] = ()


class Conflict(NamedTuple):
    team: str
    sides: list[Decision]


class Ledger:
    def __init__(self, teams: dict[str, list[Sighting]], decisions: Iterable[Decision] = ()) -> None:
        self.teams = teams  # by identity: how each has been seen, the latest last
        self.decisions: dict[str, Decision] = {}
        self._replaced: set[str] = set()
        self._live: dict[str, dict[str, Decision]] = defaultdict(dict)
        for decision in decisions:
            self.add(decision)

    def add(self, decision: Decision) -> None:
        self.decisions[decision.id] = decision
        self._replaced.update(decision.replaces)
        live = self._live[decision.team]
        if decision.id not in self._replaced:
            live[decision.id] = decision
        for former in decision.replaces:
            live.pop(former, None)

    def live(self, team: str) -> list[Decision]:
        """Those that nothing replaces, conflicting ones included."""
        return list(self._live[team].values())

    def history(self, team: str) -> list[Decision]:
        own = (decision for decision in self.decisions.values() if decision.team == team)
        return sorted(own, key=lambda decision: decision.at.timestamp())

    def conflicts(self, team: str) -> list[Conflict]:
        return [Conflict(team, sides) for sides in self._topics(team) if _disagree(sides)]

    def in_force(self, team: str, kind: type[Wanted]) -> list[Wanted]:
        """Neither side of a conflict is in force."""
        return list(
            {one.what.topic: one.what for one in self.agreed(team) if isinstance(one.what, kind)}.values()
        )

    def agreed(self, team: str) -> list[Decision]:
        return [one for sides in self._topics(team) if not _disagree(sides) for one in sides]

    def _topics(self, team: str) -> Iterator[list[Decision]]:
        """Points given outright and the items of the same task are rivals, so they share a topic."""
        live = sorted(self.live(team), key=lambda one: (one.at.timestamp(), one.id))
        outright = {
            one.what.task for one in live if isinstance(one.what, Mark) and one.what.points is not None
        }
        topics: dict[Topic, list[Decision]] = defaultdict(list)
        for one in live:
            rival = isinstance(one.what, Tick) and one.what.task in outright
            topics[("mark", one.what.topic[1]) if rival else one.what.topic].append(one)
        return iter(topics.values())

    def decide(self, team: str, what: Kind, by: str, hand_in: str = "") -> bool:
        """Says whether anything changed."""
        formers = [one for one in self.live(team) if _supersedes(what, one.what)]
        if formers and all((one.what, one.hand_in) == (what, hand_in) for one in formers):
            return False
        now = datetime.now().astimezone().replace(microsecond=0)
        replaces = tuple(one.id for one in formers)
        decision = Decision(
            id=secrets.token_hex(8), team=team, what=what, hand_in=hand_in, by=by, at=now, replaces=replaces
        )
        if len(formers) == 1 and _continues(decision, formers[0]):
            del self.decisions[formers[0].id]
            decision = replace(decision, replaces=formers[0].replaces + replaces)
        self.add(decision)
        return True


def _supersedes(new: Kind, old: Kind) -> bool:
    if isinstance(new, Mark) and new.points is not None and isinstance(old, Tick):
        return old.task == new.task
    same_seat = isinstance(new, SentMark) and isinstance(old, SentMark) and new.seat == old.seat
    return same_seat or new.topic == old.topic


def _disagree(sides: Sequence[Decision]) -> bool:
    """Two exports are facts, not opinions."""
    return not isinstance(sides[0].what, SentMark) and any(one.what != sides[0].what for one in sides)


def _continues(new: Decision, last: Decision) -> bool:
    """Comments are saved as they are typed: their beginnings are not history."""
    return (
        isinstance(new.what, Mark)
        and isinstance(last.what, Mark)
        and (new.by, new.hand_in) == (last.by, last.hand_in)
        and new.at.timestamp() - last.at.timestamp() < _TYPING.total_seconds()
        and new.what.comment.startswith(last.what.comment)
        and replace(new.what, comment=last.what.comment) == last.what
    )


def marker_name(given: str | None = None) -> str:
    """Who decides: the name given with `--by`, or else the login name."""
    try:
        name = given or getpass.getuser()
    except (OSError, KeyError):
        name = ""
    return " ".join(name.encode(errors="replace").decode().split())
