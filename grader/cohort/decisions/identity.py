"""Which known team a listed one is. A team is its members; failing them, its files; then its name."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from difflib import SequenceMatcher

from msgspec import Struct

from grader.cohort.versions import digest_of
from grader.lms.names import person_key

_ANONYMOUS = re.compile(r"Participant \d+")
_ALIKE = 0.85  # the share of their letters that two spellings of one name have in common


class Sighting(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """A team as one run saw it."""

    name: str
    members: tuple[str, ...]
    hand_in: str
    groups: tuple[str, ...] = ()  # Moodle's numbers for it, which another year's group does not share


Known = Mapping[str, Sequence[Sighting]]


def enrol(known: dict[str, list[Sighting]], listed: Collection[Sighting]) -> dict[str, str]:
    """Each listed team's identity, by its name. `known` learns of new teams, names and hand-ins."""
    identities = identify(known, listed)
    for sighting in listed:
        if sighting.name not in identities:
            identities[sighting.name] = _new_identity(sighting, known)
        seen = known.setdefault(identities[sighting.name], [])
        seen[:] = [*(other for other in seen if other != sighting), sighting]
    return identities


def identify(known: Known, listed: Collection[Sighting]) -> dict[str, str]:
    """The surest pairs first. Where two are equally sure, neither is made: marks are never guessed at."""
    exact = {seen[-1]: identity for identity, seen in known.items()}
    found = {sighting.name: exact[sighting] for sighting in listed if sighting in exact}
    taken = set(found.values())
    candidates: dict[str, set[str]] = defaultdict(set)
    for identity in known.keys() - taken:
        for clue in _clues(known[identity]):
            candidates[clue].add(identity)
    pairs: dict[tuple[bool, ...], list[tuple[str, str]]] = defaultdict(list)
    for sighting in (sighting for sighting in listed if sighting.name not in found):
        for identity in set().union(*(candidates[clue] for clue in _clues([sighting]))):
            if evidence := _evidence(sighting, known[identity]):
                pairs[evidence].append((sighting.name, identity))
    for evidence in sorted(pairs, reverse=True):
        free = [
            (name, identity)
            for name, identity in pairs[evidence]
            if name not in found and identity not in taken
        ]
        names, identities = Counter(name for name, _ in free), Counter(identity for _, identity in free)
        sure = {name: identity for name, identity in free if names[name] == identities[identity] == 1}
        found |= sure
        taken.update(sure.values())
    return found


def _evidence(sighting: Sighting, seen: Sequence[Sighting]) -> tuple[bool, ...] | None:
    """None if they are two teams. Otherwise the reasons to hold them for one, the strongest first."""
    now, before = _people([sighting]), _people(seen)
    same_files, same_name = sighting.hand_in == seen[-1].hand_in, sighting.name == seen[-1].name
    same_people = bool(now) and now == before
    if now and before and now.isdisjoint(before) and not (same_files and _are_respelt(now, before)):
        return None
    other_group = bool(sighting.groups and seen[-1].groups) and set(sighting.groups).isdisjoint(
        seen[-1].groups
    )
    if same_files or (not other_group and (same_people or (same_name and (now <= before or before <= now)))):
        return same_people, same_files, same_name
    return None


def may_be_one(sighting: Sighting, seen: Sequence[Sighting]) -> bool:
    """Too little to carry marks over, and enough to ask."""
    return sighting.hand_in == seen[-1].hand_in or _are_respelt(_people([sighting]), _people(seen))


def _are_respelt(now: Collection[str], before: Collection[str]) -> bool:
    """Each name has a letter or two changed, or a word more or less."""

    def are_alike(one: str, other: str) -> bool:
        fewer, more = sorted((set(one.split()), set(other.split())), key=len)
        return (len(fewer) > 1 and fewer <= more) or SequenceMatcher(None, one, other).ratio() >= _ALIKE

    return len(now) == len(before) > 0 and all(any(are_alike(one, other) for other in before) for one in now)


def _people(seen: Sequence[Sighting]) -> frozenset[str]:
    """The last members that were known by name."""
    named = ([name for name in one.members if not _ANONYMOUS.fullmatch(name)] for one in reversed(seen))
    return frozenset(map(person_key, next(filter(None, named), ())))


def _clues(seen: Sequence[Sighting]) -> Iterable[str]:
    return seen[-1].name, seen[-1].hand_in, *_people(seen)


def _new_identity(sighting: Sighting, known: Known) -> str:
    """From what was seen, so that two markers who each grade the same download agree on it."""
    identity = digest_of(sighting)[:12]
    while identity in known:
        identity = digest_of(identity)[:12]
    return identity
