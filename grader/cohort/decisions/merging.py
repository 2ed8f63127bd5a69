"""Brings another copy's decisions into a ledger."""

from msgspec.structs import replace

from grader.cohort.decisions.identity import identify
from grader.cohort.decisions.kinds import Sharing
from grader.cohort.decisions.ledger import Ledger


def merge_into(ledger: Ledger, other: Ledger) -> int:
    """Returns how many decisions were new."""
    ours = _our_identities(ledger, other)
    for identity, seen in other.teams.items():
        known = ledger.teams.setdefault(ours[identity], [])
        known[:0] = [sighting for sighting in seen if sighting not in known]  # ours stays the latest
    new = [decision for decision in other.decisions.values() if decision.id not in ledger.decisions]
    for decision in new:
        what = decision.what
        if isinstance(what, Sharing):
            what = replace(what, teams={ours.get(team, team): name for team, name in what.teams.items()})
        ledger.add(replace(decision, team=ours.get(decision.team, decision.team), what=what))
    return len(new)


def _our_identities(ledger: Ledger, other: Ledger) -> dict[str, str]:
    """Two copies give a team different identities if they first met it in different states."""
    ours = {identity: identity for identity in other.teams}
    free = {identity: seen for identity, seen in ledger.teams.items() if identity not in other.teams}
    for identity in [identity for identity in other.teams if identity not in ledger.teams]:
        seen = other.teams[identity]
        met = [own for own, sightings in free.items() if not set(sightings).isdisjoint(seen)]
        same = met or [*identify(free, [seen[-1]]).values()]
        if len(same) == 1:
            ours[identity] = same[0]
            del free[same[0]]
    return ours
