"""Says whose a deposit is. Where two answers are possible, there is none."""

import hashlib
import html
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from grader.lms.downloads import DEFAULT_GROUPS, Deposit, moodle_spelling
from grader.lms.layout import names_nobody
from grader.lms.names import key, person_keys, words
from grader.lms.roster import Roster, Student
from grader.lms.sources import read_sources

# Before Moodle 4.1: "{group}-{name}". Both may hold hyphens, but only the group holds digits.
_NUMBERED_GROUP = re.compile(r"(.*\d[^-]*)-(.+)")
_SHORTEST_STUDENT_NUMBER = 6


class Owner(NamedTuple):
    group: str = ""
    student: Student | None = None  # who uploaded, when that is known


class Directory:
    def __init__(self, roster: Roster) -> None:
        self._system = roster.system
        self._numbers = {student.number: student for student in roster.students if student.number}
        self._people: dict[str, set[Student]] = defaultdict(set)
        self._titles: dict[str, str] = {}
        self.members: dict[str, list[Student]] = defaultdict(list)
        for student in roster.students:
            for spelling in person_keys(student.name) | set(map(key, student.aliases)):
                self._people[spelling].add(student)
            for group in student.groups:
                self._titles.setdefault(self._group_key(group), group)
            if student.group:
                self.members[self.group_of(student)].append(student)
        self._groups: dict[str, set[str]] = defaultdict(set)
        for title in self._titles.values():
            self._groups[key(title)].add(title)

    def group_of(self, student: Student) -> str:
        return student.group and self._titles[self._group_key(student.group)]

    def owner_of(self, deposit: Deposit) -> Owner | None:
        if deposit.system == "plain":
            return (
                self.named(deposit.title)
                or self._named_within(deposit.title)
                or self.named(deposit.only_item)
            )
        if deposit.system != self._system:
            return self.named(deposit.title) or self._after_group(deposit.title)
        student = self._numbers.get(deposit.number)
        if deposit.system == "canvas":
            return student and self._owner(student)
        # A group's id may equal some participant's, so the name must agree too.
        if student and key(deposit.title).endswith((*person_keys(student.name), "participant")):
            return self._owner(student)
        if group := self._group(deposit.title):
            return Owner(group)
        if student is None:
            return None
        is_anonymous = student.name == f"Participant {student.number}" and not self._groups
        return (
            self._owner(student) if is_anonymous or _ends_nearly_with(deposit.title, student.name) else None
        )

    def named(self, name: str) -> Owner | None:
        """A team, or a student by name, e-mail or number."""
        if group := self._group(name):
            return Owner(group)
        people = self._people.get(key(name), ())
        return self._owner(*people) if len(people) == 1 else None

    def _group_key(self, title: str) -> str:
        """A person types "B07" here and "b7" there. In Moodle, they would be two groups."""
        return title if self._system == "moodle" else key(title)

    def _group(self, name: str) -> str:
        titles = self._groups.get(key(name), set())
        if len(titles) > 1:
            spelt = moodle_spelling(name)
            escaped = {title for title in titles if moodle_spelling(html.escape(title, quote=False)) == spelt}
            titles = escaped or {title for title in titles if moodle_spelling(title) == spelt}
        return min(titles) if len(titles) == 1 else ""

    def _owner(self, student: Student) -> Owner:
        return Owner(self.group_of(student), student)

    def _after_group(self, title: str) -> Owner | None:
        owners = (self.named(title[hyphen.end() :]) for hyphen in re.finditer("-", title))
        return next((owner for owner in owners if owner and owner.student), None)

    def _named_within(self, title: str) -> Owner | None:
        """For "TP3_Marie_Dupont" or "tp3-binome-7": every full name in it must point to one team."""
        parts = re.split(r"[\s_.+&,-]+", title)[:20]
        spans = (" ".join(parts[i:j]) for j in range(len(parts) + 1) for i in range(j))
        owners = [owner for span in spans if _is_telling(span) and (owner := self.named(span))]
        if len({owner.group or owner.student for owner in owners}) != 1:
            return None
        return owners[0] if len(set(owners)) == 1 else Owner(owners[0].group)


def _is_telling(part: str) -> bool:
    """Inside a longer name, "3", "a" or "tp2" says nothing of whose it is."""
    if key(part).isdigit():
        return len(part) >= _SHORTEST_STUDENT_NUMBER
    return not names_nobody(part) and (len(part) > 3 or not part.isalpha())


def _ends_nearly_with(title: str, name: str) -> bool:
    """Excel writes "?" for the letters that its code page lacks."""
    pattern = ".{0,2}".join("".join(words(part)) for part in name.split("?")[:8])
    return "?" in name and bool(re.search(f"{pattern}$", "".join(words(title))))


def contents(deposit: Deposit) -> frozenset[bytes]:
    """What a deposit holds, whatever the files are called and however they are zipped."""
    bundle = read_sources(deposit.sources)
    pieces = [*bundle.files.values(), *(notice.key.encode() for notice in bundle.notices)]
    return frozenset(hashlib.sha256(piece).digest() for piece in pieces)


def is_from_default_group(deposit: Deposit) -> bool:
    return deposit.system == "moodle" and key(deposit.title.partition("-")[0]) in DEFAULT_GROUPS


def owners_without_roster(deposits: Sequence[Deposit]) -> list[Owner]:
    """Before 4.1, Moodle gives each member a copy of the group's files, under both their names."""
    prefixes = [deposit.title.partition("-")[0] if deposit.system == "moodle" else "" for deposit in deposits]
    shared = Counter(prefixes)
    copies = [
        (p, contents(d)) if p and shared[p] > 1 and p != d.title else None
        for p, d in zip(prefixes, deposits, strict=True)
    ]
    twins = Counter(copies)
    owners = []
    for deposit, copy in zip(deposits, copies, strict=True):
        group, name = "", deposit.title
        if is_from_default_group(deposit):
            name = name.partition("-")[2]
        elif (
            deposit.system == "moodle" and (found := _NUMBERED_GROUP.fullmatch(name)) and _is_person(found[2])
        ):
            group, name = found.groups()
        elif copy and twins[copy] > 1 and _is_person(name.partition("-")[2]):
            group, _, name = name.partition("-")
        if name == "Participant":
            name += f" {deposit.number}"
        known = deposit.system == "moodle" and (group or _is_person(name))
        owners.append(Owner(group, Student(name, 0, deposit.number) if known else None))
    return owners


def _is_person(name: str) -> bool:
    return name.startswith("Participant") or (" " in name and not any(map(str.isdigit, name)))
